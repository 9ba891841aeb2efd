import type { Payment, StartInput } from "@stotinka/core";
import type { BankartOptions } from "@stotinka/core/bankart";
import { type BankartMerchantOptions, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { openShop, type ShopOptions, visit } from "./shop.ts";
import { bankart, type Gateway } from "./insides.ts";

export interface BankartShopOptions extends ShopOptions {
  gateway?: Partial<BankartOptions>;
  connector?: BankartMerchantOptions;
}

/** Starts one sandbox for the file, whose clock moves only when told. Each shop gets a connector of its own. */
export function useBankartShops() {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
  });
  afterAll(() => sandbox.close());

  /** The account is "card". `connector` may be a function of the shop's address. */
  return async function open({
    gateway,
    connector,
    ...options
  }: Omit<BankartShopOptions, "connector"> & {
    connector?: BankartMerchantOptions | ((publicUrl: string) => BankartMerchantOptions);
  } = {}) {
    const bank = sandbox.bankart;
    bank.clearFaults();
    bank.notifications.setMode("send");
    const accounts = new Map<string, Gateway>();
    const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name), ...options });
    onTestFinished(bank.notifications.deliver);
    const merchant = bank.addMerchant(typeof connector === "function" ? connector(shop.publicUrl) : connector);
    const card = bankart({ ...merchant, logger: shop.logger, ...gateway });
    accounts.set("card", card);
    const own = <Entry extends { merchant: string }>(entries: Entry[]) =>
      entries.filter((entry) => entry.merchant === merchant.apiKey);

    /** Opens the pay link or, with `form`, submits its choices. */
    async function setOut(payment: Payment, form?: Record<string, string>) {
      const answer = await visit(payment.payUrl, form && { method: "POST", body: new URLSearchParams(form) });
      const attempt = (await shop.read(payment)).operations.at(-1)?.id ?? "";
      return { ...payment, attempt, link: answer.location ?? "", answer };
    }

    async function paid(input: Partial<StartInput> = {}, form?: Record<string, string>) {
      const { link, attempt, id } = await setOut(await shop.start(input), form);
      await visit((await bank.pay(link)).returnUrl);
      return { ...(await shop.read({ id })), attempt };
    }

    return {
      ...shop,
      ...{ bank, merchant, card, setOut, paid },
      atBank: async (input: Partial<StartInput> = {}, form?: Record<string, string>) =>
        setOut(await shop.start(input), form),
      sent: (call: string) => own(bank.requests()).filter((request) => request.call === call),
      books: () => own(bank.movements()).map(({ kind, amount }) => `${kind} ${amount}`),
      movements: () => own(bank.movements()),
      storedCards: () => own(bank.storedCards()),
      /** The callbacks to this shop. */
      callbacks: () => bank.notifications.list().filter(({ url }) => url.startsWith(shop.publicUrl)),
    };
  };
}
