import { timingSafeEqual } from "node:crypto";
import { StotinkaError } from "../../base/errors.ts";
import { readJson } from "../../base/json.ts";
import { note, type Session } from "./journal.ts";
import { type BankartTransaction, readCallback } from "./results.ts";
import { type BodyDigest, signature } from "./signing.ts";

export interface Callback {
  /** The path with its query, as Bankart called it. */
  readonly requestUri: string;
  readonly header: (name: string) => string | undefined;
  readonly body: Uint8Array;
}

/** Why the callback cannot be taken as Bankart's word. */
function findFault({ connector, now }: Session, { requestUri, header, body }: Callback): string | undefined {
  const { sharedSecret, refuseMd5, maxCallbackAgeMs } = connector;
  const given = Buffer.from(header("x-signature") ?? "");
  if (given.length === 0) return "has no X-Signature. Check that no proxy removes it";
  const date = header("date") ?? header("x-date") ?? "";
  const signed = { method: "POST", body, contentType: header("content-type") ?? "", date, requestUri };
  const holds = (digest: BodyDigest): boolean => {
    const expected = Buffer.from(signature(sharedSecret, signed, digest));
    return expected.length === given.length && timingSafeEqual(expected, given);
  };
  if (!holds("sha512")) {
    if (!holds("md5")) {
      return "has a wrong signature. Check sharedSecret, and that its body, address, Date and Content-Type are as Bankart sent them";
    }
    if (refuseMd5) return "is signed over an MD5 digest, which refuseMd5 rules out. Ask Bankart to use SHA-512";
  }
  if (maxCallbackAgeMs === undefined || Math.abs(now - Date.parse(date)) <= maxCallbackAgeMs) return undefined;
  return "has a date further from now than maxCallbackAgeMs. Check this machine's clock, or raise the option";
}

/** Verifies a callback over its raw bytes, and only then reads it. */
export function verifyCallback(session: Session, callback: Callback): BankartTransaction {
  const fault = findFault(session, callback);
  if (fault !== undefined) {
    note(session, { direction: "received", verified: false, fields: { call: "callback", error: "invalid_signature" } });
    throw new StotinkaError("invalid_signature", `the callback ${fault}.`);
  }
  const json = readJson(callback.body);
  const transaction = readCallback(json);
  note(session, { direction: "received", verified: transaction !== undefined, fields: { call: "callback" } }, json);
  if (transaction !== undefined) return transaction;
  throw new StotinkaError(
    "invalid_input",
    "the callback is Bankart's, but its result, uuid, type or amount cannot be read. Look it up in the portal.",
  );
}
