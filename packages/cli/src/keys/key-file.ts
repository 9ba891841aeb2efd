import { resolve } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { type Block, loadBlocks } from "@stotinka/core/internal";
import { readInput } from "../files.ts";
import type { Session } from "../session.ts";

const MAX_KIB = 64;
const MAX_ZIPPED_FILES = 10;

async function zippedBlocks(zip: Buffer, file: string): Promise<Block[]> {
  const { unzipSync } = await import("fflate");
  let count = 0;
  let entries: [string, Uint8Array][] = [];
  try {
    const wanted = /(^|\/)[^./][^/]*\.(csr|cer|crt|pem|key|pub|der|p12|pfx)$/i;
    const files = unzipSync(zip, {
      filter: ({ name, originalSize }) =>
        wanted.test(name) && originalSize <= MAX_KIB * 1024 && ++count <= MAX_ZIPPED_FILES,
    });
    entries = Object.entries(files);
  } catch {
    // Told below, like a zip of other things.
  }
  if (entries.length > 0) return entries.flatMap(([name, bytes]) => loadBlocks(bytes, `${name} in ${file}`));
  throw new StotinkaError("invalid_key", `${file} is a zip with no readable key, certificate or request in it.`);
}

/** Each key, certificate, request and bundle in a file, however it was saved. */
export async function readKeyFile({ cwd }: Session, file: string): Promise<Block[]> {
  const bytes = readInput(resolve(cwd, file), MAX_KIB);
  return bytes.toString("latin1", 0, 4) === "PK\u0003\u0004" ? zippedBlocks(bytes, file) : loadBlocks(bytes, file);
}
