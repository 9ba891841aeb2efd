import { readBody } from "../base/body.ts";
import { StotinkaError } from "../base/errors.ts";
import { SECOND } from "../base/time.ts";
import { plain } from "./responses.ts";

const MAX_BODY_BYTES = 64 * 1024;
const BODY_PATIENCE_MS = 10 * SECOND;

/** A request's body, or the refusal of one that is too large or too slow. */
export async function readRequest(request: Request): Promise<Buffer | Response> {
  if (request.bodyUsed) {
    throw new StotinkaError(
      "invalid_input",
      "the request's body was read before `handle`. Mount it ahead of any body parser.",
    );
  }
  const tooLarge = plain(413, "The body is larger than 64 KiB.");
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) return tooLarge;
  try {
    return (await readBody(request.body, MAX_BODY_BYTES, AbortSignal.timeout(BODY_PATIENCE_MS))) ?? tooLarge;
  } catch {
    return plain(408, "The body did not arrive within 10 seconds.");
  }
}
