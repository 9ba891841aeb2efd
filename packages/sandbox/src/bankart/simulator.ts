import { controlsOf } from "../notifier.ts";
import { RequestLog } from "../request-log.ts";
import type { Host } from "../server.ts";
import { toMajor } from "./amounts.ts";
import { addApiRoutes, type BankartRequestEntry } from "./api-routes.ts";
import { type Card, readCard, testEntry } from "./cards.ts";
import type { ActionOptions, BankartSandbox } from "./controls.ts";
import { Faults } from "./faults.ts";
import { type BankartMerchant, credentialsFor } from "./merchants.ts";
import { addPageRoutes } from "./page-routes.ts";
import { BASE } from "./paths.ts";
import { Processor } from "./processor.ts";
import { returnUrlOf, submitCard } from "./shopper.ts";
import { holdsCard, rootOf, type Transaction, type TransactionType } from "./transactions.ts";

const STATUSES = { OK: "SUCCESS", ERROR: "ERROR", PENDING: "PENDING" } as const;

export function simulateBankart(host: Host): BankartSandbox {
  const baseUrl = host.url + BASE;
  const processor = new Processor(host.clock);
  const { books, connectors, notifier } = processor;
  const faults = new Faults();
  const log = new RequestLog<BankartRequestEntry>();
  addApiRoutes(host, processor, faults, log);
  addPageRoutes(host, processor);

  function testCard(number?: string): Card {
    const card = readCard(testEntry(host.clock.now(), number), host.clock.now());
    if (Array.isArray(card)) throw new TypeError("card must be one of bankartCards.");
    return card;
  }

  function waitingAt(link: string): Transaction {
    const transaction = processor.pageOf(link.split("/").at(-1) ?? "");
    if (transaction === undefined) throw new Error("This is no link to the simulated Bankart's page.");
    if (transaction.status !== "REDIRECT") throw new Error(`This link's transaction has ended: ${transaction.status}.`);
    return transaction;
  }

  const action =
    (type: TransactionType) =>
    async (reference: string, options: ActionOptions & { readonly reason?: string } = {}): Promise<string> => {
      const { amount, postback = true, reason = "Unauthorized payment" } = options;
      const parent = books.named(reference);
      const transaction = processor.impose(type, parent, {
        ...(amount !== undefined && { amount: toMajor(amount, parent.currency) }),
        ...(type === "chargeback" && { description: reason }),
      });
      if (postback) await processor.callBack(transaction);
      return transaction.id;
    };

  return {
    baseUrl,
    addMerchant(options = {}): BankartMerchant {
      const credentials = credentialsFor(baseUrl, options);
      if (connectors.has(credentials.apiKey)) throw new Error("A connector with this apiKey exists already.");
      connectors.set(credentials.apiKey, { ...options, ...credentials });
      return credentials;
    },
    async pay(link, { card, authentication = "05", amount } = {}): Promise<{ returnUrl: string }> {
      const [transaction, typed] = [waitingAt(link), testCard(card)];
      transaction.amount = amount ?? transaction.amount;
      await submitCard(processor, transaction, typed, authentication);
      return { returnUrl: returnUrlOf(transaction) };
    },
    async decline(link, failure = {}): Promise<{ returnUrl: string }> {
      const transaction = waitingAt(link);
      transaction.card ??= testCard();
      await processor.finish(transaction, { ...failure, code: failure.code ?? 2003 });
      return { returnUrl: returnUrlOf(transaction) };
    },
    tokenize(publicIntegrationKey, card): string {
      const token = processor.tokenize(publicIntegrationKey, testCard(card));
      if (token === undefined) throw new Error("No connector has this public integration key.");
      return token;
    },
    async settle(reference, failure): Promise<void> {
      const transaction = books.named(reference);
      if (transaction.status === "SUCCESS") throw new Error("This transaction has succeeded, which is final.");
      transaction.card ??= testCard();
      await processor.finish(transaction, failure);
    },
    portal: { capture: action("capture"), void: action("void"), refund: action("refund") },
    chargeback: action("chargeback"),
    reverseChargeback: action("chargeback-reversal"),
    async sendCallback(reference, { result, ...money } = {}): Promise<void> {
      const transaction = books.named(reference);
      const status = result === undefined ? transaction.status : STATUSES[result];
      const failure = status === "ERROR" ? (transaction.failure ?? { code: 2005 }) : undefined;
      await processor.callBack({ ...transaction, ...money, status, failure });
    },
    notifications: controlsOf(notifier, () => {
      processor.expirePages();
    }),
    inject: (fault): void => {
      faults.inject(fault);
    },
    clearFaults: (): void => {
      faults.clear();
    },
    movements: () => books.movements(),
    attemptOf: (reference) => rootOf(books.named(reference)).id,
    storedCards: () =>
      books
        .all()
        .filter(holdsCard)
        .map(({ connector, uuid, card }) => ({
          merchant: connector.apiKey,
          token: uuid,
          lastDigits: card?.number.slice(-4) ?? "",
        })),
    requests: () => log.list(),
  };
}
