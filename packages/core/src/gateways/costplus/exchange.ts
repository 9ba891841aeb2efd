import { type HttpReply, send } from "../../base/http.ts";
import { readJson } from "../../base/json.ts";
import { type Journal, journalOf, recordFailure } from "../journal.ts";
import type { Body } from "./bodies.ts";
import { CostplusError, type FailedCall } from "./errors.ts";
import { redactMessage } from "./journal.ts";
import type { ClientSettings } from "./options.ts";

export interface Connection extends ClientSettings {
  readonly journal?: Journal;
}

export interface Call<Reply> extends FailedCall {
  readonly method: "GET" | "POST" | "DELETE";
  /** Under /v1, with its query. */
  readonly path: string;
  readonly body?: Body;
  readonly ifMatch?: string | undefined;
  /** Gives `undefined` for a reply that cannot be used. */
  readonly read: (json: unknown, headers: Headers) => Reply | undefined;
}

/** Sends a call once, records both sides redacted, and reads the reply. Cost+ has no idempotency key. */
export async function exchange<Reply>(connection: Connection, call: Call<Reply>): Promise<Reply> {
  const { baseUrl, apiKey, timeoutMs, fetch } = connection;
  const { method, body, ifMatch, purpose } = call;
  const headers = {
    authorization: `Basic ${Buffer.from(`${apiKey}:`).toString("base64")}`,
    accept: "application/json",
    ...(body && { "content-type": "application/json" }),
    ...(ifMatch !== undefined && { "if-match": ifMatch }),
  };
  const request = { method, url: `${baseUrl}/v1${call.path}`, headers, ...(body && { body: JSON.stringify(body) }) };
  const journal = journalOf("Cost+", connection);

  journal?.({ direction: "sent", verified: true, fields: redactMessage({ call: purpose }, body) });
  let http: HttpReply;
  try {
    http = await send({ service: "Cost+", ...request, timeoutMs, fetch });
  } catch (error) {
    recordFailure(journal, error, { call: purpose });
    throw error;
  }

  const about = { call: purpose, httpStatus: String(http.status) };
  const json = http.body.length === 0 ? null : readJson(http.body);
  const hasError = typeof json === "object" && json !== null && "error" in json && json.error !== null;
  const reply = http.status > 299 || hasError || json === undefined ? undefined : call.read(json, http.headers);
  if (reply === undefined) {
    const error = new CostplusError(call, http.status, http.body.toString());
    recordFailure(journal, error, about);
    throw error;
  }
  journal?.({ direction: "received", verified: true, fields: redactMessage(about, json) });
  return reply;
}
