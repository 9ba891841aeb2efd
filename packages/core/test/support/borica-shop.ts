import { generateKeyPairSync } from "node:crypto";
import type { Payment, StartInput } from "@stotinka/core";
import type { BoricaOptions } from "@stotinka/core/borica";
import { type BoricaPayOptions, type BoricaReturn, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll } from "vitest";
import { openShop, type ShopOptions, visit } from "./shop.ts";
import { borica, type Gateway } from "./insides.ts";

const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
export const privateKey = keys.privateKey.export({ type: "pkcs8", format: "pem" }).toString();

/** Opens the pay link, and gives the signed form on its page. */
export async function formOf({ payUrl }: Pick<Payment, "payUrl">) {
  const { text, title } = await visit(payUrl);
  const inputs = text.matchAll(/<input type="hidden" name="(.*?)" value="(.*?)"/g);
  const form = Object.fromEntries(Array.from(inputs, ([, name = "", value = ""]) => [name, value]));
  if (form.P_SIGN === undefined) throw new Error(`The pay page has no form: ${title ?? text}`);
  return form;
}

/** Posts the bank's result to the shop, as the shopper's browser does. */
export function comeBack({ url, fields }: Pick<BoricaReturn, "url" | "fields">, origin = new URL(url).origin) {
  return visit(`${origin}${new URL(url).pathname}`, { method: "POST", body: new URLSearchParams(fields) });
}

/** Starts one sandbox for the file, whose clock moves only when told. Each shop gets terminals of its own. */
export function useBoricaShops() {
  let sandbox: Sandbox;
  let count = 0;
  beforeAll(async () => {
    sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
  });
  afterAll(() => sandbox.close());

  return async function open({ card, ...options }: ShopOptions & { card?: Partial<BoricaOptions> } = {}) {
    const bank = sandbox.borica;
    bank.clearFaults();
    const accounts = new Map<string, Gateway>();
    const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name), ...options });
    const terminals: string[] = [];

    /** A gateway on a new terminal, unless one is named. Every terminal returns to the account "card". */
    function gateway(changes: Partial<BoricaOptions> = {}) {
      const ids = { terminal: changes.terminal ?? `V${1800000 + ++count}`, merchantId: "1600000001" };
      terminals.push(ids.terminal);
      bank.addTerminal({ ...ids, publicKey: keys.publicKey, backref: `${shop.publicUrl}/return/card` });
      const address = { gatewayUrl: bank.gatewayUrl, gatewayKeys: [bank.publicKey] };
      const merchant = { environment: "test", merchantName: "Shop", privateKey, logger: shop.logger } as const;
      return borica({ ...ids, ...address, ...merchant, ...changes });
    }
    const first = gateway(card);
    accounts.set("card", first);

    /** Pays at the bank, and leaves the return undelivered. */
    const atBank = async (payment: Payment, how?: BoricaPayOptions) => bank.pay(await formOf(payment), how);
    const pay = async (payment: Payment, how?: BoricaPayOptions) => comeBack(await atBank(payment, how));
    const movements = () => bank.movements().filter(({ terminal }) => terminals.includes(terminal));
    return {
      ...shop,
      ...{ bank, accounts, gateway, card: first, atBank, pay, movements },
      books: () => movements().map(({ kind, amount }) => `${kind} ${amount}`),
      /** The requests of one TRTYPE that reached the bank. */
      sent: (type: string) =>
        bank.requests().filter(({ fields }) => terminals.includes(fields.TERMINAL ?? "") && fields.TRTYPE === type),
      async paid(input: Partial<StartInput> = {}) {
        const payment = await shop.start(input);
        await pay(payment);
        return shop.read(payment);
      },
      /** Two tabs, each with a form, both paid. */
      async paidTwice(input: Partial<StartInput> = {}) {
        const payment = await shop.start(input);
        for (const form of [await formOf(payment), await formOf(payment)]) await comeBack(await bank.pay(form));
        return shop.read(payment);
      },
      /** Cancelled while the shopper was at the bank. */
      async paidAfterCancel(input: Partial<StartInput> = {}) {
        const payment = await shop.start(input);
        const result = await atBank(payment);
        await shop.payments.cancel(payment.id);
        await comeBack(result);
        return shop.read(payment);
      },
    };
  };
}
