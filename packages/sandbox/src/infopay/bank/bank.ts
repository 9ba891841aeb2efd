import { dayOf } from "../calendar.ts";
import { Account, type Party } from "./account.ts";

export interface InfopayMovement {
  /** The merchant's account. */
  iban: string;
  /** Minor units. */
  amount: number;
  currency: string;
  /** The remittance text. */
  text?: string;
  /** The payer of money in, the payee of money out. */
  party: Party;
  /** The id of the payment request or of the outgoing payment. An ordinary transfer has none. */
  paymentId?: string;
  at: Date;
}

/** The one set of accounts that both APIs work on. */
export class Bank {
  readonly movements: Record<"in" | "out", InfopayMovement[]> = { in: [], out: [] };
  readonly #accounts = new Map<string, Account>();

  /** Opens the account unless it is open. */
  open(iban: string): Account {
    const account = this.#accounts.get(iban) ?? new Account(iban);
    this.#accounts.set(iban, account);
    return account;
  }

  has(iban: string): boolean {
    return this.#accounts.has(iban);
  }

  account(iban: string): Account {
    const account = this.#accounts.get(iban);
    if (!account) throw new Error(`The sandbox has no account ${iban}. Register it with addShop or addCompany.`);
    return account;
  }

  book(direction: "in" | "out", movement: InfopayMovement, day: string = dayOf(movement.at.getTime())): void {
    const { iban, amount, currency, text, party, at } = movement;
    this.account(iban).book({ count: 1, direction, amount, currency, text, party, day, at: at.getTime() });
    this.movements[direction].push(movement);
  }
}
