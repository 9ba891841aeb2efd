import { MINUTE, type SandboxClock } from "../clock.ts";
import { createNotifier, type Notifier } from "../notifier.ts";
import { DELIVERY, noticeOf } from "./callbacks.ts";
import type { Card } from "./cards.ts";
import type { BankartFault } from "./faults.ts";
import { judgeDeregister, judgeFollowUp, restOf } from "./follow-ups.ts";
import { type Connector, randomHex } from "./merchants.ts";
import { invalid, Refusal } from "./refusal.ts";
import type { Fields, Operation } from "./request.ts";
import type { Digest } from "./signature.ts";
import { checkIndicators, fitsSeries, isMerchantInitiated } from "./stored-card-rules.ts";
import { Books, type Failure, holdsCard, isAttempt, type Transaction, type TransactionType } from "./transactions.ts";

/** Bankart does not say how long its page lasts. */
const PAGE_MS = 30 * MINUTE;

const DECLINED: Failure = { code: 2003 };
const EXPIRED: Failure = { code: 2005 };

export interface Order {
  readonly connector: Connector;
  readonly operation: Operation;
  readonly fields: Fields;
  readonly digest: Digest;
  readonly fault: BankartFault | undefined;
}

export function issuerVerdict(card: Card | undefined): Failure | undefined {
  return card?.approved === false ? DECLINED : undefined;
}

/** What the connector's contract or the stored card rules out. */
function judgeAttempt({ connector, type, fields, parent }: Transaction): Failure | undefined {
  const usesStore = type === "register" || fields.withRegister === "true" || parent !== undefined;
  if (connector.debitOnly && (type !== "debit" || usesStore || "transactionToken" in fields)) return { code: 1007 };
  if (usesStore && connector.storedCards === false) return { code: 1007 };
  if (parent !== undefined && !(holdsCard(parent) && fitsSeries(fields, parent.fields))) return { code: 1006 };
  const count = fields["extraData.userField1"] ?? "1";
  if (!/^\d+$/.test(count)) return { code: 1002 };
  const { instalments } = connector;
  return Number(count) > 1 && instalments && !instalments.includes(Number(count)) ? DECLINED : undefined;
}

function needsShopper({ card, fields }: Transaction, fault: BankartFault | undefined): boolean {
  if (isMerchantInitiated(fields)) return false;
  const asked = "threeDSecureData.challengeIndicator" in fields || fields["threeDSecureData.3dsecure"] === "MANDATORY";
  return card === undefined || asked || fault?.fault === "challenge";
}

/** Bankart behind its API: it makes transactions, ends them, and tells the shop. */
export class Processor {
  readonly connectors: Map<string, Connector> = new Map();
  readonly books: Books;
  readonly notifier: Notifier;
  readonly clock: SandboxClock;
  readonly #tokens = new Map<string, { readonly connector: Connector; readonly card: Card }>();
  /** By the secret part of the link. */
  readonly #pages = new Map<string, Transaction>();
  readonly #waiting = new Set<Transaction>();

  constructor(clock: SandboxClock) {
    this.clock = clock;
    this.books = new Books(clock);
    this.notifier = createNotifier(clock, DELIVERY);
  }

  /** A token that pays once. Gives nothing for a key that is no connector's. */
  tokenize(publicIntegrationKey: string, card: Card): string | undefined {
    const connector = [...this.connectors.values()].find((each) => each.publicIntegrationKey === publicIntegrationKey);
    if (connector === undefined) return undefined;
    const token = `ix::${randomHex(24)}`;
    this.#tokens.set(token, { connector, card });
    return token;
  }

  /** Gives the transaction, and the id of its page if it waits for the shopper. */
  accept(order: Order): { readonly transaction: Transaction; readonly page?: string } {
    const { connector, operation, fields, digest, fault } = order;
    if (this.books.byId(connector, fields.merchantTransactionId) !== undefined) {
      throw new Refusal(400, 3004, `The transaction ID '${fields.merchantTransactionId ?? ""}' already exists!`);
    }
    const parent = this.books.byUuid(connector, fields.referenceUuid);
    if (parent === undefined && "referenceUuid" in fields) throw new Refusal(400, 8001, "Transaction not found");
    const card = isAttempt(operation) ? this.#admitAttempt(order) : undefined;
    const gone = operation === "deregister" && parent !== undefined ? judgeDeregister(parent) : undefined;

    const transaction = this.#add(connector, operation, fields, digest, parent);
    transaction.card ??= card;
    const judge = isAttempt(operation) ? judgeAttempt : judgeFollowUp;
    const injected = fault?.fault === "decline" ? { ...fault, code: fault.code ?? DECLINED.code } : undefined;
    const failure = (operation === "deregister" ? gone : judge(transaction)) ?? injected;
    if (failure === undefined && fault?.fault === "pending") return { transaction };
    if (failure === undefined && isAttempt(operation) && needsShopper(transaction, fault)) {
      return { transaction, page: this.#openPage(transaction) };
    }
    this.books.settle(transaction, failure ?? issuerVerdict(transaction.card));
    return { transaction };
  }

  /** A transaction that the merchant's software did not ask for. */
  impose(type: TransactionType, parent: Transaction, fields: Fields): Transaction {
    const transaction = this.#add(parent.connector, type, fields, parent.digest, parent);
    const failure = judgeFollowUp(transaction);
    this.books.settle(transaction, failure);
    if (failure === undefined) return transaction;
    throw new Error(`Bankart allows no such ${type} of this ${parent.type}. Check its state and what is left of it.`);
  }

  pageOf(id: string): Transaction | undefined {
    this.expirePages();
    return this.#pages.get(id);
  }

  async finish(transaction: Transaction, failure?: Failure): Promise<void> {
    this.#waiting.delete(transaction);
    this.books.settle(transaction, failure);
    await this.callBack(transaction);
  }

  async callBack(transaction: Transaction): Promise<void> {
    const notice = noticeOf(transaction, this.clock);
    if (notice !== undefined) await this.notifier.notify(notice);
  }

  expirePages(): void {
    for (const transaction of this.#waiting) {
      if (this.clock.now().getTime() < transaction.createdAt.getTime() + PAGE_MS) return;
      void this.finish(transaction, EXPIRED);
    }
  }

  /** Without an amount, a follow-up is for all that is left. */
  #add(connector: Connector, type: TransactionType, fields: Fields, digest: Digest, parent?: Transaction): Transaction {
    const rest = parent === undefined || type === "deregister" || "amount" in fields ? undefined : restOf(parent, type);
    const transaction = this.books.add(connector, type, fields, digest, parent);
    transaction.amount = rest ?? transaction.amount;
    return transaction;
  }

  /** Gives the card of the request's token, which it spends. */
  #admitAttempt({ connector, operation, fields }: Order): Card | undefined {
    checkIndicators(operation, fields);
    const missing = ["successUrl", "cancelUrl", "errorUrl"].find((name) => !(name in fields));
    if (missing !== undefined && !isMerchantInitiated(fields)) throw invalid(missing, "is required");
    const { transactionToken: token, referenceUuid } = fields;
    if (token === undefined) return undefined;
    const held = this.#tokens.get(token);
    if (held?.connector !== connector || referenceUuid !== undefined) throw invalid("transactionToken", "is not valid");
    this.#tokens.delete(token);
    return held.card;
  }

  #openPage(transaction: Transaction): string {
    const id = randomHex(16);
    transaction.status = "REDIRECT";
    this.#pages.set(id, transaction);
    this.#waiting.add(transaction);
    return id;
  }
}
