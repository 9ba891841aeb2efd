import { z } from "zod";
import { StotinkaError } from "../../base/errors.ts";
import { type Call, exchange, type HeaderFields, type Route } from "./exchange.ts";
import { noAnswer } from "./failures.ts";

export type InfopaySessionState = "valid" | "expired" | "invalid" | "none" | "unknown";

/** How one of the two APIs spells its sessions. */
export interface SessionProtocol {
  readonly path: string;
  /** The options that hold the credentials, for errors. */
  readonly credentialNames: string;
  readonly opened: z.ZodType<{ status: string; id: string | null; key: string | null }>;
  readonly checked: z.ZodType<string>;
  headers(id: string, key: string): HeaderFields;
}

const STATES: ReadonlyMap<string, InfopaySessionState> = new Map([
  ["Valid", "valid"],
  ["Expired", "expired"],
  ["Invalid", "invalid"],
  ["NoSession", "none"],
]);

const WRONG = "the credentials are wrong";
const REFUSED_LOGINS: ReadonlyMap<string, string> = new Map([
  ["InvalidCredentials", WRONG],
  ["InvaliCredentials", WRONG],
  ["Blocked", "the registration is blocked"],
]);

const FITS_A_HEADER = /^[ -~]+$/;

/** The one session of a client. A session is known by the headers that carry it. */
export class Sessions {
  readonly #route: Route;
  readonly #protocol: SessionProtocol;
  readonly #credentials: object;
  #session: HeaderFields | undefined;
  #opening: Promise<HeaderFields> | undefined;
  #refusal: string | undefined;

  constructor(route: Route, protocol: SessionProtocol, credentials: object) {
    this.#route = route;
    this.#protocol = protocol;
    this.#credentials = credentials;
  }

  /** The session in use, or a new one. Concurrent callers share one login. */
  async current(): Promise<HeaderFields> {
    if (this.#session !== undefined) return this.#session;
    // Repeating a refused login is how a registration gets blocked.
    if (this.#refusal !== undefined) throw this.#refuse(this.#refusal);
    this.#opening ??= this.#logIn().finally(() => {
      this.#opening = undefined;
    });
    return this.#opening;
  }

  /** A late 401 about an old session must not cost the one that has replaced it. */
  discard(session: HeaderFields): void {
    if (this.#session === session) this.#session = undefined;
  }

  /** The one way to try again after a refusal. */
  async open(): Promise<void> {
    this.#refusal = undefined;
    await this.current();
  }

  async check(): Promise<InfopaySessionState> {
    const session = await this.#existing();
    if (session === undefined) return "none";
    const call = this.#call("check the session", "/check", this.#protocol.checked);
    const answer = await exchange(this.#route, call, session);
    const state = answer.authorised ? (STATES.get(answer.reply) ?? "unknown") : "invalid";
    if (state !== "valid" && state !== "unknown") this.discard(session);
    return state;
  }

  async close(): Promise<void> {
    const session = await this.#existing();
    if (session === undefined) return;
    this.discard(session);
    await exchange(this.#route, this.#call("close the session", "/close", z.unknown()), session);
  }

  async #existing(): Promise<HeaderFields | undefined> {
    // Whoever began that login hears of its failure.
    await this.#opening?.catch(() => undefined);
    return this.#session;
  }

  async #logIn(): Promise<HeaderFields> {
    const call = { ...this.#call("open a session", "", this.#protocol.opened), body: this.#credentials };
    const answer = await exchange(this.#route, call, {});
    if (!answer.authorised) throw this.#refuse(WRONG);
    const { status, id, key } = answer.reply;
    if (status !== "Success") throw this.#refuse(REFUSED_LOGINS.get(status) ?? "it gave a reason that is not known");
    if (id === null || key === null || !FITS_A_HEADER.test(id + key)) {
      throw noAnswer({ service: this.#route.service, purpose: call.purpose }, "invalid_reply", "no valid session");
    }
    this.#session = this.#protocol.headers(id, key);
    return this.#session;
  }

  #refuse(reason: string): StotinkaError {
    this.#refusal = reason;
    return new StotinkaError(
      "login_refused",
      `${this.#route.service} refused the login: ${reason}. Nothing was done. Check ${this.#protocol.credentialNames} with Infopay; no login is tried until a restart or openSession().`,
    );
  }

  #call<Reply>(purpose: string, suffix: string, reply: z.ZodType<Reply>): Call<Reply> {
    return { purpose, method: "POST", target: this.#protocol.path + suffix, reply };
  }
}
