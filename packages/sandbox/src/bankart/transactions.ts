import type { SandboxClock } from "../clock.ts";
import { toMinor } from "./amounts.ts";
import type { Card } from "./cards.ts";
import { type Connector, randomHex } from "./merchants.ts";
import type { Fields, Operation } from "./request.ts";
import type { Digest } from "./signature.ts";

export type TransactionType = Operation | "chargeback" | "chargeback-reversal";

export interface Failure {
  readonly code: number;
  readonly doNotResubmit?: boolean | undefined;
  readonly adviceCode?: string | undefined;
}

export interface Transaction {
  readonly connector: Connector;
  readonly type: TransactionType;
  readonly uuid: string;
  /** The merchantTransactionId. */
  readonly id: string;
  readonly fields: Fields;
  readonly digest: Digest;
  readonly createdAt: Date;
  /** What its referenceUuid names. */
  readonly parent: Transaction | undefined;
  readonly children: Transaction[];
  readonly currency: string;
  amount: number;
  /** REDIRECT waits for the shopper, and PENDING for the bank. */
  status: "REDIRECT" | "PENDING" | "SUCCESS" | "ERROR";
  failure?: Failure | undefined;
  card?: Card | undefined;
  eci?: string | undefined;
}

export interface BankartMovement {
  /** The connector's API key. */
  readonly merchant: string;
  /** The merchantTransactionId; "auto-…" for what the merchant's software did not ask for. */
  readonly reference: string;
  readonly kind: "sale" | "authorize" | "capture" | "void" | "refund" | "chargeback" | "chargeback_reversal";
  /** Minor units. */
  readonly amount: number;
  readonly currency: string;
  /** Set if the card pays in instalments. */
  readonly instalments?: number;
}

const MOVEMENTS: Readonly<Partial<Record<TransactionType, BankartMovement["kind"]>>> = {
  debit: "sale",
  preauthorize: "authorize",
  capture: "capture",
  void: "void",
  refund: "refund",
  chargeback: "chargeback",
  "chargeback-reversal": "chargeback_reversal",
};

export function isAttempt(type: TransactionType): boolean {
  return type === "debit" || type === "preauthorize" || type === "register";
}

/** The debit, preauthorize or register that a transaction is or follows from. */
export function rootOf(transaction: Transaction): Transaction {
  return isAttempt(transaction.type) || transaction.parent === undefined ? transaction : rootOf(transaction.parent);
}

/** What is done or under way. */
export function childrenOf({ children }: Transaction, type: TransactionType): Transaction[] {
  return children.filter((child) => child.type === type && child.status !== "ERROR");
}

export function holdsCard(transaction: Transaction): boolean {
  const { type, fields, status } = transaction;
  const stores = type === "register" || fields.withRegister === "true";
  return stores && status === "SUCCESS" && childrenOf(transaction, "deregister").length === 0;
}

export function instalmentsOf(transaction: Transaction): number {
  const { connector, fields } = rootOf(transaction);
  return connector.instalments === false || connector.debitOnly ? 1 : Number(fields["extraData.userField1"] ?? 1);
}

/** Every connector's transactions, and the money that they moved. */
export class Books {
  readonly #clock: SandboxClock;
  readonly #byUuid = new Map<string, Transaction>();
  readonly #byId = new Map<string, Transaction[]>();
  readonly #movements: BankartMovement[] = [];

  constructor(clock: SandboxClock) {
    this.#clock = clock;
  }

  add(connector: Connector, type: TransactionType, fields: Fields, digest: Digest, parent?: Transaction): Transaction {
    const { merchantTransactionId: id = `auto-${randomHex(8)}`, amount, currency = parent?.currency ?? "" } = fields;
    const transaction: Transaction = {
      ...{ connector, type, id, fields, digest, parent, currency },
      uuid: randomHex(10),
      createdAt: this.#clock.now(),
      children: [],
      amount: amount === undefined ? 0 : toMinor(amount, currency),
      status: "PENDING",
      card: parent?.card,
    };
    parent?.children.push(transaction);
    this.#byUuid.set(transaction.uuid, transaction);
    this.#byId.set(id, [...(this.#byId.get(id) ?? []), transaction]);
    return transaction;
  }

  /** Ends a transaction: with success, unless a failure is given. */
  settle(transaction: Transaction, failure?: Failure): void {
    const { connector, id, type, amount, currency } = transaction;
    transaction.status = failure === undefined ? "SUCCESS" : "ERROR";
    transaction.failure = failure;
    const kind = MOVEMENTS[type];
    if (failure !== undefined || kind === undefined || amount === 0) return;
    const instalments = ["sale", "authorize", "capture"].includes(kind) ? instalmentsOf(transaction) : 1;
    const movement = { merchant: connector.apiKey, reference: id, kind, amount, currency };
    this.#movements.push(instalments > 1 ? { ...movement, instalments } : movement);
  }

  byUuid(connector: Connector, uuid: string | undefined): Transaction | undefined {
    const transaction = this.#byUuid.get(uuid ?? "");
    return transaction?.connector === connector ? transaction : undefined;
  }

  byId(connector: Connector, id: string | undefined): Transaction | undefined {
    return this.#byId.get(id ?? "")?.find((each) => each.connector === connector);
  }

  /** For a test's controls: by merchantTransactionId or uuid, on any connector. */
  named(reference: string): Transaction {
    const transaction = this.#byId.get(reference)?.at(-1) ?? this.#byUuid.get(reference);
    if (transaction === undefined) throw new Error(`Bankart has no transaction "${reference}".`);
    return transaction;
  }

  all(): Transaction[] {
    return [...this.#byUuid.values()];
  }

  movements(): BankartMovement[] {
    return structuredClone(this.#movements);
  }
}
