import type { Payment, StartInput } from "@stotinka/core";
import type { CostplusOptions } from "@stotinka/core/costplus";
import { type CostplusMerchantOptions, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll } from "vitest";
import { MINUTE, openShop, SECOND, type ShopOptions, visit } from "./shop.ts";
import { costplus, type Gateway } from "./insides.ts";

export interface CostplusShopOptions extends ShopOptions {
  account?: Partial<CostplusOptions>;
  website?: CostplusMerchantOptions;
  /** Gives the website a default address for webhooks, which names no attempt. */
  defaultWebhook?: boolean;
}

/** Starts one sandbox for the file, whose clock moves only when told. Webhooks are lost unless `hear` passes them on. */
export function useCostplusShops() {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
  });
  afterAll(() => sandbox.close());

  return async function open({ account, website, defaultWebhook, ...options }: CostplusShopOptions = {}) {
    const bank = sandbox.costplus;
    bank.clearFaults();
    bank.notifications.setMode("lose");
    const accounts = new Map<string, Gateway>();
    const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name), ...options });
    const webhookUrl = `${shop.publicUrl}/webhook/card`;
    const merchant = bank.addMerchant({ ...website, ...(defaultWebhook && { webhookUrl }) });
    const gateway = costplus({ ...merchant, logger: shop.logger, ...account });
    accounts.set("card", gateway);
    const earlierCalls = bank.requests().length;
    let heard = bank.notifications.list().length;

    /** A payment whose shopper has been sent to Cost+. */
    async function atBank(input: Partial<StartInput> = {}) {
      const payment = await shop.start(input);
      return { ...payment, link: (await visit(payment.payUrl)).location ?? "" };
    }

    /** Posts the new webhooks to another instance, whose closing waits for all that they set off. Gives the statuses. */
    async function hear() {
      const other = await shop.another();
      const notices = bank.notifications.list().slice(heard);
      heard += notices.length;
      const statuses = [];
      shop.clock.advance(SECOND);
      for (const { url, body } of notices.filter((each) => each.url.startsWith(webhookUrl))) {
        statuses.push((await visit(url.replace(new URL(url).origin, other.origin), { method: "POST", body })).status);
      }
      await other.close();
      await shop.after(SECOND);
      return statuses;
    }

    return {
      ...shop,
      ...{ bank, merchant, gateway, accounts, webhookUrl, atBank, hear },
      async paid(input: Partial<StartInput> = {}) {
        const payment = await atBank(input);
        await bank.pay(payment.link);
        await shop.after(MINUTE);
        heard = bank.notifications.list().length;
        return payment;
      },
      status: async (payment: Pick<Payment, "id">) => (await shop.read(payment)).status,
      /** The bodies of this shop's calls of one kind. */
      sent: (name: string) =>
        bank
          .requests()
          .slice(earlierCalls)
          .filter(({ call }) => call === name)
          .map(({ body }) => JSON.parse(body || "null")),
      /** Cost+'s own books, such as "refund 1000". */
      books: () =>
        bank
          .movements()
          .filter((each) => each.merchant === merchant.merchantId)
          .map(({ kind, amount }) => `${kind} ${amount}`),
    };
  };
}
