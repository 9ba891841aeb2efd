import { createWriteStream, rmSync } from "node:fs";
import { resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { StotinkaError } from "@stotinka/core";
import { systemCode } from "@stotinka/core/internal";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { fileFault, openNew } from "../files.ts";
import type { Session } from "../session.ts";
import type { FilterOptions } from "./list.ts";
import { atDesk, requireDatabase } from "./open.ts";

export interface ExportOptions extends FilterOptions {
  readonly out?: string;
  readonly format?: "csv" | "xlsx";
}

/** Gives its size. A file that broke off is removed, or it would pass for a short month. */
async function save({ output }: Session, body: AsyncIterable<Uint8Array>, path: string): Promise<number> {
  let bytes = 0;
  async function* counting(): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      bytes += chunk.length;
      output.progress(`Exporting… ${Math.ceil(bytes / 1024)} KiB`);
      yield chunk;
    }
  }
  const file = createWriteStream(path, { fd: openNew(path) });
  try {
    await pipeline(counting(), file);
    return bytes;
  } catch (error) {
    rmSync(path, { force: true });
    throw error instanceof StotinkaError ? error : fileFault(path, "written", error);
  }
}

export function exportPayments(session: Session, options: ExportOptions): Promise<ExitCode> {
  const { output, stdout, cwd } = session;
  const { out, format = /\.xlsx$/i.test(out ?? "") ? "xlsx" : "csv" } = options;
  if (out === undefined && (stdout.isTTY === true || output.json)) {
    throw new StotinkaError("invalid_input", "an export is a file. Add --out FILE or, without --json, redirect it.");
  }
  return atDesk(requireDatabase(session), options, async (desk) => {
    const { body } = await desk.export({ ...options, format });
    if (out === undefined) {
      await pipeline(body, stdout, { end: false }).catch((error: unknown) => {
        if (systemCode(error) !== "EPIPE") throw error;
      });
    } else {
      const file = resolve(cwd, out);
      output.result({ file, format, bytes: await save(session, body, file) }, [`Wrote ${file}.`]);
    }
    return EXIT.ok;
  });
}
