import { randomUUID } from "node:crypto";
import type { Agenda } from "../agenda.ts";
import type { Party } from "../bank/account.ts";
import type { Bank } from "../bank/bank.ts";
import { parsePayer, type PayerOptions } from "../bank/payer.ts";
import { PAGES } from "../paths.ts";
import { requireStage, TRANSFER, type InfopayStatus, type Stage } from "../status.ts";
import { requireWhole } from "../whole-number.ts";
import type { Order } from "./order.ts";
import type { Shop } from "./shop.ts";

const REQUEST = {
  created: { code: "New", isFinal: false },
  opened: { code: "Locked", isFinal: false },
  // Not final even beside a settled transfer, as in the only known sample.
  approved: { code: "PaymentCreated", isFinal: false },
  expired: { code: "Expired", isFinal: true },
  rejected: { code: "Rejected", isFinal: true },
} as const satisfies Record<string, InfopayStatus>;

export interface InfopayApproval extends PayerOptions {
  /** By the sandbox's clock, how long the transfer is under way. 0 by default. */
  settleAfterMs?: number;
  /** How long after the status says `Processed` the money reaches the account. 0 by default. */
  creditAfterMs?: number;
}

export interface InfopayStatusPair {
  request: InfopayStatus;
  /** Absent until the shopper has approved a transfer. */
  payment?: InfopayStatus;
}

export interface InfopayPaymentRequest extends Order {
  id: string;
  checkoutUrl: string;
  status: InfopayStatusPair;
}

export class PaymentRequest {
  readonly id: string = randomUUID();
  readonly path: string = `${PAGES.checkout}/${this.id}`;
  readonly shop: Shop;
  readonly order: Order;
  readonly #bank: Bank;
  readonly #agenda: Agenda;
  #status: InfopayStatusPair = { request: REQUEST.created };
  #payer: Party = parsePayer({});
  #creditAfterMs = 0;
  #paid = false;
  #callOffSettlement?: () => void;

  constructor(shop: Shop, order: Order, bank: Bank, agenda: Agenda) {
    this.shop = shop;
    this.order = order;
    this.#bank = bank;
    this.#agenda = agenda;
  }

  get status(): InfopayStatusPair {
    const lapsed = this.#unanswered && this.#agenda.now() >= this.order.validTime.getTime();
    return lapsed ? { request: REQUEST.expired } : this.#status;
  }

  get stage(): Stage {
    const { request, payment } = this.status;
    if (payment) return payment.isFinal ? "closed" : "underWay";
    return this.#unanswered && !request.isFinal ? "waiting" : "closed";
  }

  get #unanswered(): boolean {
    const { request, payment } = this.#status;
    return !payment && !request.isFinal && [REQUEST.created, REQUEST.opened].some(({ code }) => code === request.code);
  }

  open(): void {
    if (this.stage === "waiting") this.setStatus({ request: REQUEST.opened });
  }

  approve(approval: InfopayApproval): void {
    requireStage(this.stage, ["waiting"], "approve");
    const settleAfterMs = requireWhole(approval.settleAfterMs ?? 0, 0, "settleAfterMs");
    this.#creditAfterMs = requireWhole(approval.creditAfterMs ?? 0, 0, "creditAfterMs");
    this.#payer = parsePayer(approval);
    this.setStatus({ request: REQUEST.approved, payment: TRANSFER.underWay });
    this.#callOffSettlement = this.#agenda.schedule(this.#agenda.now() + settleAfterMs, (at) => {
      this.settle(at);
    });
  }

  settle(at: number = this.#agenda.now()): void {
    requireStage(this.stage, ["underWay"], "settle");
    this.setStatus({ ...this.#status, payment: TRANSFER.settled });
    // A test may set a settled request back, and the shopper still pays only once.
    if (this.#paid) return;
    this.#paid = true;
    const { iban, amount, currency, text } = this.order;
    const movement = { iban, amount, currency, text, party: this.#payer, paymentId: this.id };
    this.#agenda.schedule(at + this.#creditAfterMs, (creditedAt) => {
      this.#bank.book("in", { ...movement, at: new Date(creditedAt) });
    });
  }

  reject(): void {
    const { stage } = this;
    requireStage(stage, ["waiting", "underWay"], "reject");
    this.setStatus(
      stage === "waiting" ? { request: REQUEST.rejected } : { ...this.#status, payment: TRANSFER.rejected },
    );
  }

  setStatus(status: InfopayStatusPair): void {
    this.#callOffSettlement?.();
    this.#status = structuredClone(status);
  }
}
