import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import type { SandboxEnv } from "./server.ts";

export async function readBody(context: Context<SandboxEnv>, maxBytes: number): Promise<Buffer> {
  const body: AsyncIterable<Buffer> = context.env.incoming;
  const chunks: Buffer[] = [];
  let size = 0;
  // An oversized body is read to its end, so that the sender gets the answer and not a reset.
  for await (const chunk of body) {
    size += chunk.length;
    if (size <= maxBytes) chunks.push(chunk);
  }
  if (size > maxBytes) throw new HTTPException(413, { message: `The body is over ${maxBytes} bytes.` });
  return Buffer.concat(chunks);
}
