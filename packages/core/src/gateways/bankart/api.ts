import { type HttpReply, NoAnswerError, send } from "../../base/http.ts";
import { readJson } from "../../base/json.ts";
import { retryAfterMs } from "../../base/retry.ts";
import { CODE } from "./codes.ts";
import { failureOf, noAnswer } from "./failures.ts";
import { note, type Session } from "./journal.ts";
import type { BankartOperation, BankartRequest } from "./request-types.ts";
import { wireRequest } from "./requests.ts";
import { type BankartReply, type BankartTransaction, errorCodeOf, readReply, readStatus } from "./results.ts";
import { authorization, signature } from "./signing.ts";
import { pauseFor, takeTurn } from "./status-limit.ts";

const CONTENT_TYPE = "application/json; charset=utf-8";

interface Call<Result> {
  readonly name: BankartOperation | "status";
  /** It holds the API key, so it goes into no log and no error. */
  readonly path: string;
  readonly body?: object;
  /** Gives `undefined` for an answer that is no result. */
  readonly read: (http: HttpReply, json: unknown) => Result | undefined;
}

async function exchange<Result>(session: Session, { name, path, body, read }: Call<Result>): Promise<Result> {
  const { baseUrl, username, password, hashPassword, sharedSecret, timeoutMs, fetch } = session.connector;
  const sent = body === undefined ? "" : JSON.stringify(body);
  const method = body === undefined ? "GET" : "POST";
  const date = new Date(session.now).toUTCString();
  const signed = { method, body: Buffer.from(sent), contentType: CONTENT_TYPE, date, requestUri: path };
  const headers = {
    authorization: authorization(username, password, hashPassword),
    "content-type": CONTENT_TYPE,
    accept: "application/json",
    date,
    "x-date": date,
    "x-signature": signature(sharedSecret, signed, "sha512"),
  };

  note(session, { direction: "sent", verified: true, fields: { call: name } }, body);
  let http: HttpReply;
  try {
    const url = baseUrl + path;
    http = await send({
      service: "Bankart",
      url,
      method,
      headers,
      ...(body && { body: signed.body }),
      timeoutMs,
      fetch,
    });
  } catch (cause) {
    const detail = cause instanceof NoAnswerError ? cause.silence.cause : "more than 1 MiB";
    const error = noAnswer(name, "gateway_unreachable", detail);
    note(session, { direction: "received", verified: false, fields: { call: name, error: error.code } });
    throw error;
  }

  const json = readJson(http.body);
  const result = read(http, json);
  const fields = { call: name, httpStatus: String(http.status) };
  note(session, { direction: "received", verified: result !== undefined, fields }, json);
  if (result !== undefined) return result;
  if (http.status === 429 && name === "status") pauseFor(session, retryAfterMs(http.headers) ?? 0);
  throw failureOf(name, sent, http.status, json);
}

/** Sends one transaction, once. A decline is a result; a refusal of the request is thrown. */
export async function transact<Operation extends BankartOperation>(
  session: Session,
  operation: Operation,
  request: BankartRequest<Operation>,
): Promise<BankartReply> {
  return exchange(session, {
    name: operation,
    path: `/api/v3/transaction/${encodeURIComponent(session.connector.apiKey)}/${operation}`,
    body: wireRequest(operation, request),
    // A duplicate's error is about this request, and says nothing of the transaction that has the id.
    read: ({ status }, json) =>
      status === 200 && errorCodeOf(json) !== CODE.duplicateId ? readReply(json) : undefined,
  });
}

/** Gives `null` if the connector has no such transaction. */
export async function lookUp(
  session: Session,
  by: "uuid" | "merchantTransactionId",
  id: string,
): Promise<BankartTransaction | null> {
  takeTurn(session, id);
  const route = by === "uuid" ? "getByUuid" : "getByMerchantTransactionId";
  return exchange(session, {
    name: "status",
    path: `/api/v3/status/${encodeURIComponent(session.connector.apiKey)}/${route}/${encodeURIComponent(id)}`,
    read({ status }, json): BankartTransaction | null | undefined {
      const found = status === 200 ? readStatus(json) : undefined;
      if (found !== undefined) return found[by] === id ? found : undefined;
      return status < 500 && errorCodeOf(json) === CODE.notFound ? null : undefined;
    },
  });
}
