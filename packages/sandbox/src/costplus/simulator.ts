import { randomBytes, randomUUID } from "node:crypto";
import { controlsOf } from "../notifier.ts";
import { RequestLog } from "../request-log.ts";
import type { Host } from "../server.ts";
import { apiRoutes, type CostplusRequest } from "./api-routes.ts";
import type { CostplusMerchant, CostplusOrderState, CostplusSandbox } from "./controls.ts";
import { newFaults } from "./faults.ts";
import { type CostplusMerchantOptions, type Merchant, type Order, refundable } from "./orders.ts";
import { pageRoutes } from "./page-routes.ts";
import { Platform } from "./platform.ts";
import { DECLINED_CARD, tryCard, wayBack } from "./shopper.ts";

const PATH = "/costplus";

function newKey(): string {
  return randomBytes(16).toString("hex");
}

function merchantOf(options: CostplusMerchantOptions): Merchant {
  return {
    apiKey: options.apiKey ?? newKey(),
    merchantId: options.merchantId ?? randomUUID(),
    live: options.live ?? false,
    methods: options.methods ?? ["credit-card", "apple-pay", "google-pay", "vipps-mobilepay"],
    refunds: options.refunds ?? "completed",
    refundReply: options.refundReply ?? "refund",
    readsRefunds: options.readsRefunds ?? true,
    webhookUrl: options.webhookUrl,
  };
}

function stateOf(order: Order): CostplusOrderState {
  const { id, status, amount, currency, reference, captureMode, isTest, methods, held, captured, voided } = order;
  const refundIds = order.returns.filter(({ kind }) => kind === "refund").map((refund) => refund.id);
  return { id, status, amount, currency, reference, captureMode, isTest, methods, held, captured, voided, refundIds };
}

export function simulateCostplus({ app, url, clock, pause }: Host): CostplusSandbox {
  const baseUrl = url + PATH;
  const platform = new Platform(clock);
  const { merchants, notifier } = platform;
  const faults = newFaults();
  const log = new RequestLog<CostplusRequest>();
  app.route(PATH, apiRoutes({ platform, baseUrl, faults, log, pause }));
  app.route(PATH, pageRoutes(platform));

  function admit(merchant: Merchant): CostplusMerchant {
    merchants.set(merchant.apiKey, merchant);
    return { environment: "test", baseUrl, apiKey: merchant.apiKey, merchantId: merchant.merchantId };
  }

  function find(idOrLink: string): Order {
    platform.catchUp();
    const order = platform.orders.get(/\/pay\/([^/]+)/.exec(idOrLink)?.[1] ?? idOrLink);
    if (order === undefined) throw new Error(`Cost+ has no order "${idOrLink}". Give its id, or the link to its page.`);
    return order;
  }

  async function act(idOrLink: string, step: (order: Order) => unknown): Promise<void> {
    step(find(idOrLink));
    await platform.notified();
  }

  async function shop(idOrLink: string, step: (order: Order) => void): Promise<{ returnUrl: string }> {
    await act(idOrLink, step);
    const order = find(idOrLink);
    return { returnUrl: wayBack(order) ?? `${baseUrl}/pay/${order.id}/` };
  }

  const pay: CostplusSandbox["pay"] = (link, options = {}) =>
    shop(link, (order) => {
      tryCard(platform, order, options);
    });
  const onHold =
    (action: "capture" | "void") =>
    (link: string, amount?: number): Promise<void> =>
      act(link, (order) => {
        platform[action](order, amount);
      });

  return {
    baseUrl,
    addMerchant(options: CostplusMerchantOptions = {}): CostplusMerchant {
      return admit(merchantOf(options));
    },
    rotateKey(merchantId: string): CostplusMerchant {
      const merchant = [...merchants.values()].find((each) => each.merchantId === merchantId);
      if (merchant === undefined) throw new Error(`Cost+ has no project "${merchantId}".`);
      merchants.delete(merchant.apiKey);
      merchant.apiKey = newKey();
      return admit(merchant);
    },
    pay,
    decline: (link) => pay(link, { card: DECLINED_CARD }),
    cancel: (link) =>
      shop(link, (order) => {
        platform.end(order, "cancelled");
      }),
    portal: {
      capture: onHold("capture"),
      void: onHold("void"),
      refund: (link, amount) => act(link, (order) => platform.refund(order, { amount: amount ?? refundable(order) })),
    },
    chargeback: (link, amount) => act(link, (order) => platform.chargeback(order, amount)),
    settleRefund: (link, status = "completed") =>
      act(link, ({ returns }) => {
        const entry = returns.find((each) => each.status === "pending");
        if (entry === undefined) throw new Error("The order has no pending refund.");
        platform.settle(entry, status);
      }),
    alter: (link, changes): void => void Object.assign(find(link), changes),
    order: (link) => stateOf(find(link)),
    movements(): ReturnType<CostplusSandbox["movements"]> {
      platform.catchUp();
      return structuredClone(platform.movements);
    },
    requests: () => log.list(),
    notifications: controlsOf(notifier, () => {
      platform.catchUp();
    }),
    inject: faults.inject,
    clearFaults: faults.clear,
  };
}
