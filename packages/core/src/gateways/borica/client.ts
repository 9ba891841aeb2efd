import { z } from "zod";
import { clockOf } from "../../base/clock.ts";
import { StotinkaError } from "../../base/errors.ts";
import { formatMoney } from "../../base/money.ts";
import { parse } from "../../base/parse.ts";
import type { FollowUpKind } from "../../model/records.ts";
import type { Journal } from "../journal.ts";
import { exchange, journalFor, receive, recordSent } from "./exchange.ts";
import { KINDS, type MessageKind } from "./fields.ts";
import { newNonce } from "./nonce.ts";
import { type BoricaClientOptions, clientOptionsSchema } from "./options.ts";
import { type BoricaReply, mismatch } from "./replies.ts";
import type { ReplyInput } from "./reply-forms.ts";
import {
  attemptRequest,
  type BoricaAttemptRequest,
  type BoricaFollowUpRequest,
  type BoricaStatusRequest,
  followUpRequest,
  nonceSchema,
  orderSchema,
  type RequestFields,
  statusRequest,
  wireAmountSchema,
} from "./requests.ts";
import { openTerminal, type Terminal } from "./terminal.ts";

/** For the shopper's browser to POST within 15 minutes. Store `fields.ORDER` and `fields.NONCE` first. */
export interface BoricaForm {
  readonly url: string;
  readonly fields: RequestFields;
}

/** What was stored when the request was made. */
export interface BoricaExpectation {
  /** Default: a sale or an authorisation, which are all that a browser brings back. */
  readonly kind?: MessageKind;
  readonly order?: string | number;
  readonly nonce?: string;
  /** In minor units. An approval must be for this amount, in the terminal's currency. */
  readonly amount?: number;
}

const expectationSchema = z
  .strictObject({ kind: z.enum(KINDS), order: orderSchema, nonce: nonceSchema, amount: wireAmountSchema })
  .partial()
  // `{ nonce: row?.nonce }` for a row that was not found must not turn the check off.
  .refine((expected) => Object.values<unknown>(expected).every((value) => value !== undefined), {
    error: "has an undefined value; leave out what should not be checked",
  });

/** BORICA's card gateway, with no storage: the caller keeps order numbers and nonces, and asks about lost returns. */
export class BoricaClient {
  readonly #terminal: Terminal;
  readonly #journal: Journal;
  readonly #now: () => number;

  /** Checks the options and reads the keys, so a fault in either shows at start-up. */
  constructor(options: BoricaClientOptions) {
    const parsed = parse(clientOptionsSchema, options, "invalid_config", "BoricaClient");
    this.#terminal = openTerminal(parsed, "BoricaClient");
    this.#journal = journalFor(this.#terminal);
    this.#now = clockOf(parsed.now, "BoricaClient");
  }

  /** A new NONCE, to store before passing it to a request. */
  static nonce(): string {
    return newNonce();
  }

  /** The form that charges a card (TRTYPE 1). */
  sale(request: BoricaAttemptRequest): BoricaForm {
    return this.#form("sale", request);
  }

  /** The form that holds an amount on a card (TRTYPE 12). */
  authorize(request: BoricaAttemptRequest): BoricaForm {
    return this.#form("authorize", request);
  }

  /** Reads what the browser brought back. Throws unless BORICA signed it, for this terminal, and it is as expected. */
  verify(fields: ReplyInput, expected?: BoricaExpectation): BoricaReply {
    const { kind, order, nonce, amount } =
      expected === undefined ? {} : parse(expectationSchema, expected, "invalid_input", "expected");
    return receive(this.#terminal, fields, this.#journal, (reply) => {
      if (kind === undefined && reply.kind !== "sale" && reply.kind !== "authorize") {
        throw new StotinkaError(
          "invalid_reply",
          `this is the reply to a ${reply.kind} request, not a shopper's payment. To read it, pass { kind: "${reply.kind}" }.`,
        );
      }
      if (kind !== undefined && reply.kind !== kind) throw mismatch("TRTYPE");
      if (order !== undefined && reply.order !== order) throw mismatch("ORDER");
      if (nonce !== undefined && reply.nonce !== nonce) throw mismatch("NONCE");
      if (amount !== undefined) this.#requireAmount(reply, amount);
    });
  }

  /** Takes all or part of a hold (TRTYPE 21). One try: after a throw or a reply that is not final, ask `status`. */
  capture(request: BoricaFollowUpRequest): Promise<BoricaReply> {
    return this.#followUp("capture", request);
  }

  /** Releases a hold, for exactly its amount (TRTYPE 22). One try, as for `capture`. */
  void(request: BoricaFollowUpRequest): Promise<BoricaReply> {
    return this.#followUp("void", request);
  }

  /** Gives back all or part of a sale or a capture (TRTYPE 24). One try, as for `capture`. */
  refund(request: BoricaFollowUpRequest): Promise<BoricaReply> {
    return this.#followUp("refund", request);
  }

  /** Asks what became of a request of the last 24 hours (TRTYPE 90). Safe to repeat. */
  async status(request: BoricaStatusRequest): Promise<BoricaReply> {
    const { fields, originalNonce } = statusRequest(this.#terminal, request);
    const reply = await exchange(this.#terminal, fields, this.#journal);
    if (originalNonce !== null && reply.nonce !== originalNonce && reply.nonce !== fields.NONCE) {
      throw new StotinkaError(
        "invalid_reply",
        `BORICA has another transaction under order ${reply.order}: its NONCE is not originalNonce. Look in the Merchant Portal.`,
      );
    }
    return reply;
  }

  #form(kind: "sale" | "authorize", request: BoricaAttemptRequest): BoricaForm {
    const fields = attemptRequest(this.#terminal, kind, request, this.#now());
    recordSent(fields, this.#journal);
    return { url: this.#terminal.url, fields };
  }

  async #followUp(kind: FollowUpKind, request: BoricaFollowUpRequest): Promise<BoricaReply> {
    const fields = followUpRequest(this.#terminal, kind, request, this.#now());
    const reply = await exchange(this.#terminal, fields, this.#journal);
    // A refund's reply may carry what remains charged, which only the caller can work out.
    this.#requireAmount(reply, kind === "refund" ? (reply.amount ?? request.amount) : request.amount);
    return reply;
  }

  #requireAmount(reply: BoricaReply, amount: number): void {
    const { currency } = this.#terminal;
    if (!reply.approved || (reply.amount === amount && reply.currency === currency)) return;
    throw new StotinkaError(
      "invalid_reply",
      `BORICA approved order ${reply.order}, but not for ${formatMoney(amount, currency)}. Money has moved: look in the Merchant Portal.`,
    );
  }
}
