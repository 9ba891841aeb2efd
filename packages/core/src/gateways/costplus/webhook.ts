import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { readJson } from "../../base/json.ts";
import { idSchema } from "./requests.ts";

/** Unsigned, so only a hint to read the order. The status that it may carry is left out, since it proves nothing. */
export interface CostplusWebhook {
  /** "status_changed" or "transaction_status_changed". */
  readonly event: string | null;
  readonly orderId: string;
  readonly projectId: string | null;
  readonly transactionId: string | null;
}

const MAX_BYTES = 16 * 1024;

const token: z.ZodType<string | null> = idSchema.nullable().catch(null);
const webhookSchema: z.ZodType<CostplusWebhook> = z
  .object({ event: token, order_id: idSchema, project_id: token, transaction_id: token })
  .transform((wire) => ({
    event: wire.event,
    orderId: wire.order_id,
    projectId: wire.project_id,
    transactionId: wire.transaction_id,
  }));

/** Takes the body as text, as bytes, or as a framework has parsed it. Answer a throw with a 400. */
export function parseCostplusWebhook(body: unknown): CostplusWebhook {
  const content = ArrayBuffer.isView(body) ? Buffer.from(body.buffer, body.byteOffset, body.byteLength) : body;
  const isRaw = typeof content === "string" || Buffer.isBuffer(content);
  const webhook = webhookSchema.safeParse(isRaw ? content.length <= MAX_BYTES && readJson(content) : content).data;
  if (webhook !== undefined) return webhook;
  throw new StotinkaError("invalid_input", "a webhook from Cost+ is JSON of at most 16 KiB, with a plain order_id.");
}
