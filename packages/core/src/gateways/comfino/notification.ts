import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { readJson } from "../../base/json.ts";
import { parse } from "../../base/parse.ts";
import { SECOND } from "../../base/time.ts";
import { type ComfinoStatus, phaseOf } from "./codes.ts";
import { type Connection, note } from "./exchange.ts";
import { externalIdSchema, statusSchema } from "./orders.ts";
import { redactMessage } from "./redaction.ts";
import { isSignedBy } from "./signing.ts";

export interface ComfinoIncoming {
  /** The bytes as they came. A body that was parsed and written again does not verify. */
  readonly body: string | Uint8Array;
  readonly headers: Headers | Readonly<Record<string, string | readonly string[] | undefined>>;
}

/** It has no amount. Notifications repeat, and may overtake each other. */
export interface ComfinoNotification extends ComfinoStatus {
  readonly orderId: string;
  readonly changedAt: Date | null;
  readonly paymentMethod: string | null;
  readonly productType: string | null;
}

type Keys = Pick<Connection, "apiKey" | "previousApiKey" | "journal" | "logger">;

const MAX_BYTES = 1024 * 1024;

// Comfino repeats a notification until it is acknowledged, so an odd field that decides nothing must not refuse it.
const seconds = z
  .union([z.int(), z.string().regex(/^\d+$/).transform(Number)])
  .pipe(z.int().min(0).max(1e11))
  .nullable()
  .catch(null);
const text = z.string().nullable().catch(null);

const notificationSchema = z.object({
  status: statusSchema,
  externalId: externalIdSchema,
  changedAt: seconds,
  timestamp: seconds,
  paymentMethod: text,
  productType: text,
});

function headerOf(headers: ComfinoIncoming["headers"], name: string): string {
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers);
  return String(entries.find(([key]) => key.toLowerCase() === name)?.[1] ?? "").trim();
}

export function isGenuine({ apiKey, previousApiKey }: Keys, payload: string | Uint8Array, signature: string): boolean {
  return [apiKey, previousApiKey ?? ""].some((key) => isSignedBy(key, payload, signature));
}

export function readNotification(keys: Keys, { body, headers }: ComfinoIncoming): ComfinoNotification {
  if (typeof body !== "string" && !ArrayBuffer.isView(body)) {
    throw new StotinkaError("invalid_input", "body must be the notification's raw bytes. Read it before any parser.");
  }
  if (Buffer.byteLength(body) > MAX_BYTES) throw new StotinkaError("invalid_input", "a notification is at most 1 MiB.");
  const bytes = Buffer.from(body);
  if (!isGenuine(keys, bytes, headerOf(headers, "cr-signature") || headerOf(headers, "x-cr-signature"))) {
    note(keys, {
      direction: "received",
      verified: false,
      fields: { call: "notification", error: "invalid_signature" },
    });
    throw new StotinkaError(
      "invalid_signature",
      "the notification's CR-Signature is missing or wrong. Check apiKey, and that nothing alters the body on its way.",
    );
  }
  const json = readJson(bytes);
  const { externalId, changedAt, timestamp, ...rest } = parse(
    notificationSchema,
    json,
    "invalid_input",
    "notification",
  );
  note(keys, { direction: "received", verified: true, fields: redactMessage(json, { call: "notification" }) });
  const time = changedAt ?? timestamp;
  return {
    ...rest,
    orderId: externalId,
    phase: phaseOf(rest.status),
    changedAt: time === null ? null : new Date(time * SECOND),
  };
}
