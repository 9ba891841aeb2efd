import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sweepIfOrphaned } from "./orphans.ts";

export interface Folder {
  readonly path: string;
  remove(): Promise<void>;
}

/** A temporary folder that does not outlive this process. */
export async function makeFolder(name: string): Promise<Folder> {
  const path = await mkdtemp(join(tmpdir(), `stotinka-${name}-`));
  const forget = sweepIfOrphaned({ folder: path });
  return { path, remove: () => rm(path, { recursive: true, force: true, maxRetries: 5 }).then(forget) };
}
