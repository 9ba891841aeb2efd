import { readFileSync, statSync } from "node:fs";
import { z } from "zod";
import { StotinkaError, systemCode } from "../errors.ts";
import { type Block, findBlocks } from "./blocks.ts";

/** A file's path, or its content: PEM or DER, as text, bytes or Base64. */
export type KeySource = string | Uint8Array;

const MAX_KEY_BYTES = 64 * 1024;

export const keySourceSchema: z.ZodType<KeySource> = z.custom<KeySource>(
  // Not `instanceof`: under Jest, Node's own buffers belong to another realm.
  (value) => (typeof value === "string" ? value.trim() !== "" : ArrayBuffer.isView(value)),
  {
    error: ({ input }) =>
      input === undefined || input === null || typeof input === "string"
        ? "is not set. Give a file's path or its content; if it comes from an environment variable, set that"
        : "must be a file's path, or its content as text or bytes",
  },
);

function readFile(text: string, subject: string, maxBytes: number): Buffer {
  const path = text.trim().replace(/^(["'])(.*)\1$/, "$2");
  let cause: string;
  try {
    const stats = statSync(path);
    if (stats.isFile() && stats.size <= maxBytes) return readFileSync(path);
    cause = stats.isFile() ? "too large for a key" : "not a file";
  } catch (error) {
    cause = systemCode(error) ?? "unreadable";
  }
  // What is not plainly a file's name may be a damaged key or a misplaced passphrase, so it is never repeated.
  const isName = /^.{1,200}\.(pem|key|cer|crt|der|pub|csr|p12|pfx)$/i.test(path);
  throw new StotinkaError(
    "invalid_key",
    isName
      ? `${subject} names the file ${path}, which cannot be read (${cause}). A relative path starts at ${process.cwd()}.`
      : `${subject} is neither a key nor the path of a readable file (${cause}). Give the path, or the whole PEM text.`,
  );
}

/** Everything that a source holds: at least one block. `subject` names the option in errors. */
export function loadBlocks(source: KeySource, subject: string, maxBytes: number = MAX_KEY_BYTES): Block[] {
  if (source.length > maxBytes) {
    throw new StotinkaError("invalid_key", `${subject} is too large for a key. Check that it is the right file.`);
  }
  let content = source;
  let blocks = findBlocks(content);
  if (blocks.length === 0 && typeof source === "string" && !source.includes("-BEGIN")) {
    content = readFile(source, subject, maxBytes);
    blocks = findBlocks(content);
  }
  if (blocks.length > 0) return blocks;
  throw new StotinkaError(
    "invalid_key",
    Buffer.from(content).includes("-BEGIN")
      ? `${subject} is cut short: it has no END line. In a .env file, put a value of several lines in double quotes.`
      : `${subject} holds no key or certificate. Give it as PEM or DER.`,
  );
}
