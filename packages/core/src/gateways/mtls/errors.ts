import { StotinkaError, withoutCode } from "../../base/errors.ts";
import type { SignedMtlsReply } from "./reply.ts";

/** A setting, a key or a file is at fault. Nothing was sent. */
export class SignedMtlsConfigError extends StotinkaError {
  override readonly name: string = "SignedMtlsConfigError";

  constructor(message: string) {
    super("invalid_config", message);
  }
}

/** The server answered with a status that is not a 2xx. */
export class SignedMtlsHttpError extends StotinkaError {
  override readonly name: string = "SignedMtlsHttpError";
  readonly status: number;
  // Private, so that logging the error shows none of what the server said.
  readonly #reply: SignedMtlsReply;

  constructor(host: string, reply: SignedMtlsReply) {
    const { status } = reply;
    const refused = status >= 400 && status < 500 && status !== 408;
    const advice = status < 400 ? "Redirects are not followed: check the address" : "Its words are in `body`";
    super(refused ? "gateway_refused" : "outcome_unknown", `${host} answered with HTTP ${status}. ${advice}.`);
    this.status = status;
    this.#reply = reply;
  }

  get body(): string {
    return this.#reply.body;
  }

  get headers(): SignedMtlsReply["headers"] {
    return this.#reply.headers;
  }
}

/** No whole reply came: TLS, DNS, a broken connection or a timeout. The server may still have acted. */
export class SignedMtlsTransportError extends StotinkaError {
  override readonly name: string = "SignedMtlsTransportError";
}

/** Runs a step of the set-up, whose faults are all of one kind to the caller. */
export function configuring<Result>(step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof StotinkaError ? new SignedMtlsConfigError(withoutCode(error)) : error;
  }
}
