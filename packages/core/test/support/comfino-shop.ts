import type { Payment, StartInput } from "@stotinka/core";
import type { ComfinoOptions } from "@stotinka/core/comfino";
import { type ComfinoFault, type ComfinoMerchantOptions, type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll } from "vitest";
import { openShop, type ShopOptions, visit } from "./shop.ts";
import { comfino, type Gateway } from "./insides.ts";

export interface ComfinoShopOptions extends ShopOptions {
  gateway?: Partial<ComfinoOptions>;
  merchant?: ComfinoMerchantOptions;
}

/** Starts one sandbox for the file, whose clock moves only when told. Each shop is a merchant of its own. */
export function useComfinoShops() {
  let sandbox: Sandbox;
  beforeAll(async () => {
    sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
  });
  afterAll(() => sandbox.close());

  /** The account is "loan", and takes PLN. */
  return async function open({ gateway, merchant, ...options }: ComfinoShopOptions = {}) {
    const lender = sandbox.comfino;
    lender.clearFaults();
    lender.notifications.setMode("send");
    const accounts = new Map<string, Gateway>();
    const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name), ...options });
    const credentials = lender.addMerchant({ notifiesCreated: false, ...merchant });
    accounts.set("loan", comfino({ ...credentials, logger: shop.logger, ...gateway }));

    const isOurs = (entry: { merchant: string }) => entry.merchant === credentials.merchant;
    const start = (input: Partial<StartInput> = {}) =>
      shop.start({ account: "loan", currency: "PLN", amount: 150_000, ...input });

    /** A payment whose shopper has been sent to Comfino. */
    async function applying(input: Partial<StartInput> = {}) {
      const payment = await start(input);
      const link = (await visit(payment.payUrl)).location ?? "";
      const orderId = (await shop.read(payment)).operations.at(-1)?.id ?? "";
      return { ...payment, link, orderId };
    }

    return {
      ...shop,
      ...{ lender, accounts, credentials, start, applying },
      async granted(input: Partial<StartInput> = {}) {
        const payment = await applying(input);
        await lender.pay(payment.link);
        return payment;
      },
      status: async (payment: Pick<Payment, "id">) => (await shop.read(payment)).status,
      /** The statuses of its applications at Comfino. */
      atComfino: () =>
        lender
          .applications()
          .filter(isOurs)
          .map(({ status }) => status),
      books: () =>
        lender
          .movements()
          .filter(isOurs)
          .map(({ kind, amount }) => `${kind} ${amount}`),
      sent: (name: ComfinoFault["call"]) =>
        lender.requests().filter(({ call, headers }) => call === name && headers["api-key"] === credentials.apiKey),
      /** Sends the notification of a status, again or at last, and gives the HTTP status. */
      notify({ orderId }: { orderId: string }, status: string) {
        const start = `{"status":"${status}","externalId":"${orderId}"`;
        const index = lender.notifications.list().findLastIndex(({ body }) => body.startsWith(start));
        if (index < 0) throw new Error(`Comfino made no ${status} notification.`);
        return lender.notifications.resend(index);
      },
    };
  };
}
