import { StotinkaError } from "../../base/errors.ts";
import { fieldsNamed } from "../../base/redact.ts";

/** What a failure's wording needs to know of the call. */
export interface FailedCall {
  readonly service: string;
  /** Completes "the request to …". */
  readonly purpose: string;
  /** Set if the call creates something: what to do when it is not known whether it did. */
  readonly ifUnknown?: string | undefined;
}

/** The statuses that show that nothing was done, each with its cure. A 408 or a 409 shows no such thing. */
const REFUSALS: ReadonlyMap<number, string> = new Map([
  [400, "Check the values against your registration in Infopay."],
  [401, "It did not accept a new session either. Check that no other program signs in with these credentials."],
  [403, "Check that the registration may do this: it may be read-only, or the plan may not include it."],
  [404, "Check baseUrl, and that the id belongs to this registration."],
  [405, "Check baseUrl."],
  [410, "Infopay no longer offers this."],
  [413, "Send less at a time."],
  [415, "Check that no proxy alters the request."],
  [422, "Check the values against your registration in Infopay."],
  [429, "Wait before trying again."],
]);

/** No usable answer came. For a call that creates something, that is never a no. */
export function noAnswer(
  call: FailedCall,
  code: "gateway_unreachable" | "invalid_reply",
  cause: string,
): StotinkaError {
  const failure = `${call.service} gave no usable answer to the request to ${call.purpose} (${cause}).`;
  if (call.ifUnknown !== undefined) {
    return new StotinkaError("outcome_unknown", `${failure} It may have been carried out. ${call.ifUnknown}`);
  }
  const cure = code === "invalid_reply" ? "Check baseUrl" : "Try again later";
  return new StotinkaError(code, `${failure} No payment or invoice was made. ${cure}.`);
}

/** The error for a reply that is not a 2xx. The status alone decides, because the shape of the body is unknown. */
export function httpFailure(call: FailedCall, status: number, sent: string, answer: string): StotinkaError {
  const cure = REFUSALS.get(status);
  if (cure === undefined)
    return noAnswer(call, status < 400 ? "invalid_reply" : "gateway_unreachable", `HTTP ${status}`);
  return new StotinkaError(
    status === 404 && call.ifUnknown === undefined ? "not_found" : "gateway_refused",
    `${call.service} refused to ${call.purpose} (HTTP ${status}${fieldsNamed(sent, answer)}). Nothing was done. ${cure}`,
  );
}
