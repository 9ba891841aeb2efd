import { createInfopayCredentials, startSandbox } from "@stotinka/sandbox";
import { createPublicKey } from "node:crypto";
import { expect, onTestFinished } from "vitest";
import type { Fetch } from "../../src/base/http.ts";
import { comeBack, formOf, privateKey } from "../support/borica-shop.ts";
import { customer, openShop, submit, visit } from "../support/shop.ts";
import { expectHidden } from "./property.ts";
import { bankart, bankTransfer, borica, comfino, costplus, type Gateway, infopay } from "../support/insides.ts";

export const ACCOUNTS = ["borica", "infopay", "transfer", "bankart", "comfino", "costplus"] as const;
export type Account = (typeof ACCOUNTS)[number];

let checkoutKeys: { certificate: string; privateKey: string } | undefined;

/** A shop with all six gateways and all their choices, and a sandbox of its own. */
export async function openFullShop(send: Fetch = fetch) {
  const sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
  onTestFinished(() => sandbox.close());
  const accounts = new Map<string, Gateway>();
  const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name) });
  const calls: string[] = [];
  const shared = {
    environment: "test",
    logger: shop.logger,
    fetch: ((url, init) => (calls.push(url), send(url, init))) satisfies Fetch,
  } as const;

  const terminal = { terminal: "V1800001", merchantId: "1600000001" };
  const backref = `${shop.publicUrl}/return/borica`;
  sandbox.borica.addTerminal({ ...terminal, publicKey: createPublicKey(privateKey), backref });
  checkoutKeys ??= await createInfopayCredentials();
  const checkout = await sandbox.infopay.addShop({ certificate: checkoutKeys.certificate });
  const { iban } = checkout;
  const { baseUrl, uniqueId, accessToken, numberSeriesId } = sandbox.infopay.addCompany({ iban, syncMs: 0 });
  const { gatewayUrl, publicKey: gatewayKeys } = sandbox.borica;
  const options = {
    borica: { ...terminal, merchantName: "Shop", privateKey, gatewayUrl, gatewayKeys, ...shared },
    checkout: { ...checkout, ...checkoutKeys, ...shared },
    erp: { baseUrl, uniqueId, accessToken },
    bankart: { ...sandbox.bankart.addMerchant(), ...shared },
    comfino: { ...sandbox.comfino.addMerchant({ notifiesCreated: false }), ...shared, tries: 1 },
    costplus: { ...sandbox.costplus.addMerchant(), ...shared },
  };
  const { erp } = options;
  const choices = { cardFields: true, storedCards: true, instalments: { counts: [3, 6] } };
  accounts
    .set("borica", borica(options.borica))
    .set("infopay", infopay({ ...options.checkout, erp }))
    .set("transfer", bankTransfer({ ...shared, iban, erp, beneficiary: "Shop" }))
    .set("bankart", bankart({ ...options.bankart, ...choices }))
    .set("comfino", comfino({ ...options.comfino, choices: true, offers: true }))
    .set("costplus", costplus(options.costplus));

  const { password, apiKey, sharedSecret } = options.bankart;
  const secrets = [
    ...[privateKey, checkoutKeys.privateKey].map((pem) => pem.split("\n")[3] ?? pem),
    ...[checkout.authSecret, accessToken, password, apiKey, sharedSecret],
    ...[options.comfino.apiKey, options.costplus.apiKey, btoa(`${options.costplus.apiKey}:`)],
  ];
  const hidden = [...secrets, customer.email, "881234567", "Петрова", "Petrova", "PETROVA", "Шипка"];

  let orders = 0;
  /** Starts a payment and an attempt. `finish` is what the shopper then does, if they got as far as the bank. */
  async function setOut(account: Account) {
    const money = { amount: 150_000, currency: account === "comfino" ? "PLN" : "EUR" };
    const payment = await shop.start({ account, reference: `order-${++orders}`, ...money });
    const page = account === "borica" ? undefined : await visit(payment.payUrl);
    const offer = /name="offer"[^>]*value="(.*?)"/.exec(page?.text ?? "")?.[1];
    const link = (page?.status === 200 ? await submit(payment.payUrl, { offer }) : page)?.location ?? "";
    const form = account === "borica" ? await formOf(payment) : {};
    const attempt = (await shop.read(payment)).operations.at(-1);
    const finish = {
      borica: async () => comeBack(await sandbox.borica.pay(form)),
      infopay: () => sandbox.infopay.approve(link),
      transfer: () => {
        sandbox.infopay.credit({ iban, amount: money.amount, text: attempt?.instructions?.reference ?? "" });
      },
      bankart: () => sandbox.bankart.pay(link),
      comfino: () => sandbox.comfino.pay(link),
      costplus: () => sandbox.costplus.pay(link),
    }[account];
    return { ...payment, attempt: attempt?.id ?? "", form, link, finish };
  }

  return {
    ...{ ...shop, sandbox, options, numberSeriesId, calls, secrets, hidden, setOut },
    books: () => [
      sandbox.borica.movements(),
      sandbox.infopay.books(),
      ...[sandbox.bankart, sandbox.comfino, sandbox.costplus].map((bank) => bank.movements()),
    ],
    /** Empties the log, which must show nothing private and no error that we did not expect. */
    checkLog() {
      const log = shop.logs.splice(0).join("\n");
      expectHidden(log, hidden);
      expect(log.split("\n").filter((line) => /"cause":"\w*Error\b|(request|work) failed[.,]/.test(line))).toEqual([]);
    },
  };
}

export type FullShop = Awaited<ReturnType<typeof openFullShop>>;
