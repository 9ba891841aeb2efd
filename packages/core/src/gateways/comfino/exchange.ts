import { randomUUID } from "node:crypto";
import type { z } from "zod";
import { type HttpReply, NoAnswerError, send } from "../../base/http.ts";
import { readJson } from "../../base/json.ts";
import { retryAfterMs, type RetryRules } from "../../base/retry.ts";
import { MINUTE } from "../../base/time.ts";
import type { JournalEntry } from "../../model/gateway.ts";
import { type Journal, journalOf, type Listeners } from "../journal.ts";
import { ComfinoError, type ComfinoFailure, complains, fieldErrorsIn, kindOfStatus } from "./errors.ts";
import { type ConnectionSettings, HOSTS } from "./options.ts";
import { personalValues, redactMessage, scrub } from "./redaction.ts";
import { phpJson } from "./signing.ts";

/** Offers may carry their icons as SVG source. */
const MAX_REPLY_MIB = 8;

export interface Connection extends ConnectionSettings {
  readonly totalTimeoutMs: number;
  readonly journal?: Journal;
}

export interface Call<Reply> {
  /** Completes "the request to …". */
  readonly purpose: string;
  readonly method: "GET" | "POST" | "PUT";
  readonly path: string;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly body?: object | undefined;
  readonly safety: RetryRules["safety"] | "once";
  /** Null if the body of a 2xx means nothing. An empty one is read as undefined. */
  readonly reply: z.ZodType<Reply> | null;
}

export interface Answer<Reply> {
  readonly reply: Reply;
  readonly httpStatus: number;
  readonly trackId: string;
}

export function note(listeners: Listeners, entry: JournalEntry): void {
  journalOf("Comfino", listeners)?.(entry);
}

function given(values: Readonly<Record<string, string | number | undefined>> = {}): [string, string][] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
}

function transmit(connection: Connection, call: Call<unknown>, url: string, trackId: string): Promise<HttpReply> {
  const { apiKey, language, currency, userAgent, tries, timeoutMs, totalTimeoutMs, fetch } = connection;
  const query = new URLSearchParams(given(call.query)).toString();
  return send({
    service: "Comfino",
    url: query === "" ? url : `${url}?${query}`,
    method: call.method,
    headers: {
      ...connection.headers,
      ...Object.fromEntries(given(call.headers)),
      "content-type": "application/json",
      "api-key": apiKey,
      "api-language": language,
      "api-currency": currency,
      "user-agent": userAgent,
      "comfino-track-id": trackId,
    },
    ...(call.body && { body: phpJson(call.body) }),
    timeoutMs: Math.min(timeoutMs, totalTimeoutMs),
    retry:
      call.safety === "once"
        ? undefined
        : { safety: call.safety, tries, maxTimeoutMs: MINUTE, totalMs: totalTimeoutMs },
    maxReplyMiB: MAX_REPLY_MIB,
    fetch,
  });
}

const NO_REPLY = { httpStatus: null, fieldErrors: {}, tries: 1, timeoutMs: null, retryAfterMs: null, reply: {} };

/** Makes one call, or throws a `ComfinoError`. */
export function exchange<Reply>(
  connection: Connection,
  call: Call<Reply> & { readonly reply: z.ZodType<Reply> },
): Promise<Answer<Reply>>;
export function exchange(connection: Connection, call: Call<unknown>): Promise<Answer<unknown>>;
export async function exchange(connection: Connection, call: Call<unknown>): Promise<Answer<unknown>> {
  const url = (connection.baseUrl ?? HOSTS[connection.environment].api) + call.path;
  const trackId = randomUUID().replaceAll("-", "");
  const about = { call: call.purpose, trackId };
  const fail = (cause: string, known: Partial<ComfinoFailure> & Pick<ComfinoFailure, "kind">): ComfinoError => {
    const failure = { ...NO_REPLY, url, trackId, request: redactMessage(call.body), ...known };
    const error = new ComfinoError(call.purpose, cause, failure);
    note(connection, { direction: "received", verified: false, fields: { ...about, error: error.message } });
    return error;
  };

  note(connection, { direction: "sent", verified: true, fields: redactMessage(call.body, about) });
  const http = await transmit(connection, call, url, trackId).catch((error: unknown) => {
    if (!(error instanceof NoAnswerError)) throw fail(`a reply over ${MAX_REPLY_MIB} MiB`, { kind: "invalid_reply" });
    const { cause, timedOut, tries, timeoutMs } = error.silence;
    throw fail(cause, { kind: timedOut ? "timeout" : "network", tries, timeoutMs });
  });

  const { status: httpStatus, tries } = http;
  const json = readJson(http.body);
  const isOk = httpStatus >= 200 && httpStatus <= 299;
  const seen = { httpStatus, tries, reply: redactMessage(json) };
  if (!isOk || (call.reply !== null && complains(json))) {
    const hidden = [connection.apiKey, ...personalValues(call.body)];
    throw fail(`HTTP ${httpStatus}`, {
      ...seen,
      kind: isOk ? "validation" : kindOfStatus(httpStatus),
      fieldErrors: fieldErrorsIn(json, (text) => scrub(text, hidden)),
      retryAfterMs: retryAfterMs(http.headers) ?? null,
    });
  }
  // A proxy's page must not pass for the empty reply that confirms a cancellation.
  if (call.reply !== null && json === undefined && http.body.toString().trim() !== "") {
    throw fail("not JSON", { ...seen, kind: "invalid_reply" });
  }
  const parsed = call.reply?.safeParse(json);
  if (parsed?.success === false) {
    const field = parsed.error.issues[0]?.path.join(".") ?? "";
    throw fail(field === "" ? "not the JSON expected" : `no valid ${field}`, { ...seen, kind: "invalid_reply" });
  }
  const fields = redactMessage(json, { ...about, httpStatus: String(httpStatus), tries: String(tries) });
  note(connection, { direction: "received", verified: true, fields });
  return { reply: parsed?.data, httpStatus, trackId };
}
