import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { fieldsNamed } from "../../base/redact.ts";
import { CODE, describeCode } from "./codes.ts";
import { errorCodeOf } from "./results.ts";

/** A request that was turned away, so that nothing was done. */
export class Refusal extends StotinkaError {
  /** Bankart's error code, where it gave one. */
  readonly gatewayCode: string | null;

  constructor(code: "gateway_refused" | "login_refused", message: string, gatewayCode: string | null) {
    super(code, message);
    this.gatewayCode = gatewayCode;
  }
}

/** No usable answer came. For anything but a status, that is never a no. */
export function noAnswer(call: string, code: "gateway_unreachable" | "invalid_reply", cause: string): StotinkaError {
  const failure = `Bankart gave no usable answer to the ${call} request (${cause}).`;
  if (call === "status") {
    return new StotinkaError(code, `${failure} ${code === "invalid_reply" ? "Check baseUrl" : "Try again later"}.`);
  }
  return new StotinkaError(
    "outcome_unknown",
    `${failure} It may have been carried out: read the status by its merchantTransactionId, and if there is none, ` +
      "send it again with the same id.",
  );
}

function wordsOf(json: unknown): string {
  const texts = z.object({ errorMessage: z.string().catch(""), message: z.string().catch("") }).safeParse(json).data;
  return Object.values(texts ?? {}).join(" ");
}

/** The error for an answer that is no result. */
export function failureOf(call: string, sent: string, status: number, json: unknown): StotinkaError {
  const code = errorCodeOf(json);
  const cause = code === null ? `HTTP ${status}` : `HTTP ${status}, ${describeCode(code)}`;
  const refused = `Bankart refused the ${call} request (${cause}${fieldsNamed(sent, wordsOf(json))}). Nothing was done.`;
  if (code === CODE.duplicateId) {
    return new StotinkaError(
      "outcome_unknown",
      `Bankart already has a transaction with this merchantTransactionId (code ${code}). Read its status by that id.`,
    );
  }
  if (status >= 500 || code === CODE.maintenance) return noAnswer(call, "gateway_unreachable", cause);
  if (status === 429 || code === CODE.rateLimit) {
    return new StotinkaError("limit_reached", `${refused} Wait a minute before trying again.`);
  }
  if (code === CODE.badSignature) {
    return new Refusal("login_refused", `${refused} Check that sharedSecret is this connector's.`, code);
  }
  if (status === 401 || status === 403) {
    const cure = "Check apiKey, and that username and password are the API user's, not the portal's login.";
    return new Refusal("login_refused", `${refused} ${cure} If they are, try the other value of hashPassword.`, code);
  }
  // Neither a 408 nor a 409 shows that nothing was done.
  if (status < 400 || status === 408 || status === 409) return noAnswer(call, "invalid_reply", cause);
  const cure = code === null ? "Check baseUrl and apiKey." : "Check the values against the connector's settings.";
  return new Refusal("gateway_refused", `${refused} ${cure}`, code);
}
