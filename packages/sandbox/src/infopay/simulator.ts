import { RequestLog } from "../request-log.ts";
import type { Host } from "../server.ts";
import { isUrl } from "../url.ts";
import { Agenda } from "./agenda.ts";
import { apiRoutes, type InfopayRequest } from "./api-routes.ts";
import { Bank } from "./bank/bank.ts";
import { credit, generateLines } from "./bank/credits.ts";
import { requireDay } from "./calendar.ts";
import { CheckoutApi } from "./checkout/api.ts";
import { createInfopayCredentials } from "./checkout/credentials.ts";
import type { PaymentRequest } from "./checkout/payment-request.ts";
import { parseShop, type InfopayShop, type InfopayShopOptions } from "./checkout/shop.ts";
import type { InfopaySandbox } from "./controls.ts";
import { ErpApi } from "./erp/api.ts";
import { parseCompany } from "./erp/company.ts";
import type { OutgoingPayment } from "./erp/outgoing-payment.ts";
import { newFaults } from "./faults.ts";
import { handlersOf } from "./handlers.ts";
import { pageRoutes } from "./page-routes.ts";
import { PAGES } from "./paths.ts";

export function simulateInfopay({ app, url, clock, pause }: Host): InfopaySandbox {
  const agenda = new Agenda(clock);
  const bank = new Bank();
  const checkout = new CheckoutApi(url, clock, bank, agenda);
  const erp = new ErpApi(url, clock, bank, agenda);
  const faults = newFaults();
  const log = new RequestLog<InfopayRequest>();
  app.route("/", apiRoutes({ handlers: handlersOf(checkout, erp), agenda, faults, log, pause }));
  app.route("/", pageRoutes({ bank, agenda, incoming: checkout.requests, outgoing: erp.payments }));

  /** Runs a control on the state as the clock has left it, and gives the caller a copy of its result. */
  function control<Input extends unknown[], Output>(act: (...input: Input) => Output): (...input: Input) => Output {
    return (...input) => {
      agenda.catchUp();
      return structuredClone(act(...input));
    };
  }

  const incoming = (name: string): PaymentRequest => checkout.requests.get(idIn(name)) ?? unknown(name);
  const outgoing = (name: string): OutgoingPayment => erp.payments.get(idIn(name)) ?? unknown(name);

  function addShop(
    options?: InfopayShopOptions & { certificate?: undefined },
  ): Promise<InfopayShop & { privateKey: string }>;
  function addShop(options: InfopayShopOptions): Promise<InfopayShop>;
  async function addShop(options: InfopayShopOptions = {}): Promise<InfopayShop> {
    const { certificate } = options;
    const credentials = certificate === undefined ? await createInfopayCredentials() : { certificate };
    const shop = parseShop(options, credentials.certificate);
    checkout.register(shop);
    const { authId, authSecret, shopId, iban } = shop;
    return { baseUrl: url, authId, authSecret, shopId, iban, ...credentials };
  }

  return {
    baseUrl: url,
    bankUrl: url + PAGES.bank,

    addShop,
    addCompany: control((options = {}) => {
      const company = parseCompany(options);
      erp.register(company);
      const { uniqueId, accessToken, iban, numberSeriesId } = company;
      return { baseUrl: url, uniqueId, accessToken, iban, accountId: bank.account(iban).id, numberSeriesId };
    }),
    block(login, blocked = true): void {
      const found = [checkout, erp].map(({ logins }) => logins.setBlocked(login, blocked));
      if (!found.includes(true)) throw new Error(`No shop or company logs in as ${login}.`);
    },
    expireSessions(): void {
      checkout.logins.expireSessions();
      erp.logins.expireSessions();
    },

    paymentRequests: control(() =>
      [...checkout.requests.values()].map(({ id, path, order, status }) => ({
        ...order,
        id,
        checkoutUrl: url + path,
        status,
      })),
    ),
    approve: control((request, options = {}) => {
      incoming(request).approve(options);
      return { url: incoming(request).order.successUrl };
    }),
    reject: control((request) => {
      incoming(request).reject();
      return { url: incoming(request).order.errorUrl };
    }),
    settle: control((name) => {
      (checkout.requests.get(idIn(name)) ?? outgoing(name)).settle();
    }),
    setStatus: control((request, status) => {
      incoming(request).setStatus(status);
    }),

    outgoingPayments: control(() =>
      [...erp.payments.values()].map(({ id, path, order, status }) => ({ ...order, id, scaUrl: url + path, status })),
    ),
    approveOutgoing: control((payment, options = {}) => {
      outgoing(payment).approve(options);
    }),
    rejectOutgoing: control((payment) => {
      outgoing(payment).reject();
    }),
    setOutgoingStatus: control((payment, status) => {
      outgoing(payment).setStatus(status);
    }),

    credit: control((transfer) => {
      credit(bank, transfer, agenda.now());
    }),
    generateLines: control((lines) => {
      generateLines(bank, lines, agenda.now());
    }),
    synchronise: control((iban) => {
      erp.copyOf(iban).synchronise();
    }),
    failSynchronisation: control((iban, failing = true) => {
      erp.copyOf(iban).failing = failing;
    }),
    setMissingDates: control((iban, dates) => {
      erp.copyOf(iban).withheldDays = new Set(dates.map((date) => requireDay(date, "Each missing date")));
    }),

    books: control(() => ({ moneyIn: bank.movements.in, moneyOut: bank.movements.out, invoices: erp.invoices })),
    requests: () => log.list(),
    inject: faults.inject,
    clearFaults: faults.clear,
  };
}

function idIn(idOrUrl: string): string {
  return isUrl(idOrUrl) ? (new URL(idOrUrl).pathname.split("/").at(-1) ?? "") : idOrUrl;
}

function unknown(name: string): never {
  throw new Error(`The sandbox has no ${name}. See paymentRequests() and outgoingPayments() for what it has.`);
}
