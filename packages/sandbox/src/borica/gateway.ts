import type { KeyObject } from "node:crypto";
import type { SandboxClock } from "../clock.ts";
import { RequestLog } from "../request-log.ts";
import { parseReturnFault, RETURN_FAULTS, type ReturnFault } from "../return-faults.ts";
import type { Pause } from "../server.ts";
import { Checkout, type CheckoutStep, type PageStep } from "./checkout.ts";
import { duplicateOf, RC, type Refusal } from "./codes.ts";
import { Faults } from "./faults.ts";
import { followUp } from "./follow-up.ts";
import { signReply } from "./mac.ts";
import { Nonces } from "./nonces.ts";
import { echoReply, refusalReply, transactionReply } from "./replies.ts";
import { parseRequest, type GatewayRequest } from "./request.ts";
import { statusReply } from "./status.ts";
import type { Terminal } from "./terminal.ts";
import { Transactions } from "./transactions.ts";
import { isAttempt, kindOf, type Fields } from "./types.ts";

/** What the sender of a request gets. The routes turn it into HTTP, and the scripted shopper reads it as it is. */
export type Answer =
  | PageStep
  | { to: "shop"; url: string; fields: Fields; fault?: ReturnFault; delayMs?: number }
  | { to: "server"; fields: Fields }
  | { to: "error"; request: Fields; refusal: Refusal }
  | { to: "nowhere" };

/** The gateway without its HTTP: takes a request to the code for its type, and signs what comes back. */
export class Gateway {
  readonly terminals = new Map<string | undefined, Terminal>();
  readonly transactions = new Transactions();
  readonly faults = new Faults();
  readonly log = new RequestLog();
  readonly checkout: Checkout;
  readonly clock: SandboxClock;
  readonly #nonces = new Nonces();
  readonly #key: KeyObject;
  readonly #pause: Pause;

  constructor(key: KeyObject, clock: SandboxClock, pause: Pause) {
    this.#key = key;
    this.#pause = pause;
    this.clock = clock;
    this.checkout = new Checkout(this.transactions, this.faults, clock, pause);
  }

  async receive(form: URLSearchParams, method: string): Promise<Answer> {
    const fields = Object.fromEntries(form);
    const at = this.clock.now();

    const fault = this.faults.take(["drop_request", "html_error"], fields);
    if (fault) {
      this.log.add({ fields, at });
      if (fault.fault === "drop_request") return { to: "nowhere" };
      return { to: "error", request: fields, refusal: { rc: fault.rc ?? RC.systemError, problem: "System error" } };
    }

    const terminal = this.terminals.get(fields.TERMINAL);
    const request = parseRequest(form, method, terminal, at);
    const step = "problem" in request ? request : this.#admit(request, at);
    if (!("problem" in step)) {
      this.log.add({ fields, at });
      return this.answer(step);
    }

    this.log.add({ fields, at, problem: step.problem });
    const kind = kindOf(fields.TRTYPE);
    // With no type there is no telling who sent it, and with no terminal a browser has no BACKREF.
    if (kind === undefined || (isAttempt(kind) && !terminal)) return { to: "error", request: fields, refusal: step };
    return this.answer({ to: "reply", reply: refusalReply(fields, step, at) });
  }

  /** Signs a reply and sends it on its way, through the faults that wait for it. `chosen` is the shopper's own pick. */
  async answer(step: CheckoutStep, chosen?: ReturnFault): Promise<Answer> {
    if (step.to !== "reply") return step;

    const terminal = this.terminals.get(step.reply.TERMINAL);
    const fields = signReply(step.reply, terminal?.scheme ?? "MAC_GENERAL", this.#key);

    const delay = this.faults.take(["delay"], fields);
    const dropped = this.faults.take(["drop_reply"], fields);
    if (delay?.delayMs) await this.#pause(delay.delayMs);
    if (dropped) return { to: "nowhere" };
    if (!terminal || !isAttempt(kindOf(fields.TRTYPE))) return { to: "server", fields };

    const injected = chosen ? undefined : this.faults.take(RETURN_FAULTS, fields);
    const fault = chosen ?? parseReturnFault(injected?.fault);
    return { to: "shop", url: terminal.backref, fields, fault, delayMs: injected?.delayMs };
  }

  #admit(request: GatewayRequest, now: Date): CheckoutStep | Refusal {
    const repeated = this.#repeat(request, now);
    if (repeated) return repeated;
    const step = this.#nonces.check(request, now) ?? this.#carryOut(request, now);
    if (!("problem" in step)) this.#nonces.spend(request, now);
    return step;
  }

  /** The very same request again is a duplicate, not a reused NONCE. */
  #repeat(request: GatewayRequest, now: Date): CheckoutStep | undefined {
    if (request.kind === "status") return undefined;
    if ("cardholderName" in request) return this.checkout.resume(request);
    const earlier = this.transactions.startedBy(request);
    return earlier && { to: "reply", reply: transactionReply(earlier, duplicateOf(earlier.result), now) };
  }

  #carryOut(request: GatewayRequest, now: Date): CheckoutStep | Refusal {
    if (request.kind === "status") {
      const failure = this.faults.takeDecline(request.fields);
      const reply = failure ? echoReply(request.fields, failure, now) : statusReply(request, this.transactions, now);
      return { to: "reply", reply };
    }
    if ("cardholderName" in request) return this.checkout.begin(request);
    const done = followUp(request, this.transactions, now, () => this.faults.takeDecline(request.fields));
    return "problem" in done ? done : { to: "reply", reply: transactionReply(done, done.result, now) };
  }
}
