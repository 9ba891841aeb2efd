import { randomUUID } from "node:crypto";
import type { Agenda } from "../agenda.ts";
import { CURRENCY } from "../bank/account.ts";
import type { Bank } from "../bank/bank.ts";
import { PAGES } from "../paths.ts";
import { requireStage, TRANSFER, type InfopayStatus, type Stage } from "../status.ts";
import { requireWhole } from "../whole-number.ts";
import type { Company } from "./company.ts";
import type { PaymentEntry, PaymentOrder } from "./payment-order.ts";

export interface InfopayOutgoingStatus {
  /** `TransactionState`: `New`, `Sent`, `Locked` or `Closed`. */
  state: string;
  /** `TransactionStatus`, which a reply may lack. */
  payment?: InfopayStatus;
}

export interface InfopayOutgoingPayment extends PaymentOrder {
  id: string;
  scaUrl: string;
  status: InfopayOutgoingStatus;
}

export class OutgoingPayment {
  readonly id: string = randomUUID();
  readonly path: string = `${PAGES.sca}/${this.id}`;
  readonly company: Company;
  readonly order: PaymentOrder;
  readonly #bank: Bank;
  readonly #agenda: Agenda;
  readonly #sent = new Set<PaymentEntry>();
  #status: InfopayOutgoingStatus = { state: "New", payment: TRANSFER.initiated };
  #callOffSettlement?: () => void;

  constructor(company: Company, order: PaymentOrder, bank: Bank, agenda: Agenda) {
    this.company = company;
    this.order = order;
    this.#bank = bank;
    this.#agenda = agenda;
  }

  get status(): InfopayOutgoingStatus {
    return this.#status;
  }

  get stage(): Stage {
    if (this.#status.payment?.isFinal) return "closed";
    return this.#status.state === "New" ? "waiting" : "underWay";
  }

  get total(): number {
    return this.order.entries.reduce((sum, { amount }) => sum + amount, 0);
  }

  approve({ settleAfterMs = 0 }: { settleAfterMs?: number }): void {
    requireStage(this.stage, ["waiting"], "approve");
    const settlesAt = this.#agenda.now() + requireWhole(settleAfterMs, 0, "settleAfterMs");
    this.setStatus({ state: "Sent", payment: TRANSFER.underWay });
    this.#callOffSettlement = this.#agenda.schedule(settlesAt, (at) => {
      this.settle(at);
    });
  }

  /** Sends each entry that the balance covers. */
  settle(at: number = this.#agenda.now()): void {
    requireStage(this.stage, ["underWay"], "settle");
    const { iban, entries } = this.order;
    for (const entry of entries) {
      if (!this.#sent.has(entry) && entry.amount <= this.#bank.account(iban).balance()) this.#send(entry, at);
    }
    const shortfall = this.#sent.size === 0 ? TRANSFER.noFunds : TRANSFER.partlySettled;
    this.setStatus({ state: "Closed", payment: this.#sent.size === entries.length ? TRANSFER.settled : shortfall });
  }

  reject(): void {
    requireStage(this.stage, ["waiting", "underWay"], "reject");
    this.setStatus({ state: "Closed", payment: TRANSFER.rejected });
  }

  setStatus(status: InfopayOutgoingStatus): void {
    this.#callOffSettlement?.();
    this.#status = structuredClone(status);
  }

  #send(entry: PaymentEntry, at: number): void {
    this.#sent.add(entry);
    const payer = { name: this.company.name, iban: this.order.iban };
    const payee = { name: entry.name, iban: entry.iban };
    const money = { amount: entry.amount, currency: CURRENCY, text: entry.text, paymentId: this.id, at: new Date(at) };
    this.#bank.book("out", { ...money, iban: payer.iban, party: payee });
    if (this.#bank.has(payee.iban)) this.#bank.book("in", { ...money, iban: payee.iban, party: payer });
  }
}
