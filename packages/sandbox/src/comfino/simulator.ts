import { MINUTE } from "../clock.ts";
import { controlsOf, createNotifier, type DeliveryRules } from "../notifier.ts";
import { RequestLog } from "../request-log.ts";
import type { Host } from "../server.ts";
import { apiRoutes, type ComfinoRequest } from "./api-routes.ts";
import { Applications, type Application } from "./applications.ts";
import type { ComfinoSandbox } from "./controls.ts";
import { newFaults } from "./faults.ts";
import { newKey, Shops, type ComfinoMerchant, type Shop } from "./merchants.ts";
import { pageRoutes } from "./page-routes.ts";
import { act, type Action } from "./steps.ts";

/** Comfino repeats a notification until it gets a 200, at intervals that it does not state. These last for 30 days. */
const DELIVERY: DeliveryRules = {
  pausesMs: [1, 5, 15, ...Array<number>(30 * 24).fill(60)].map((minutes) => minutes * MINUTE),
  timeoutMs: 15_000,
  isAcknowledged: (status) => status === 200,
};

export function simulateComfino({ app, url, clock, pause }: Host): ComfinoSandbox {
  const baseUrl = `${url}/comfino`;
  const notifier = createNotifier(clock, DELIVERY);
  const shops = new Shops();
  const applications = new Applications(baseUrl, clock, notifier);
  const faults = newFaults();
  const log = new RequestLog<ComfinoRequest>();
  app.route("/comfino", apiRoutes({ shops, applications, faults, log, clock, pause }));
  app.route("/comfino", pageRoutes(baseUrl, applications));

  function credentialsOf({ apiKey, currency, name }: Shop): ComfinoMerchant {
    return { environment: "test", baseUrl, apiKey, currency, merchant: name };
  }

  function behind(link: string): Application {
    const application = applications.behind(link);
    if (application === undefined) throw new Error("This link is to no application at Comfino.");
    return application;
  }

  function control(action: Action): ComfinoSandbox["pay"] {
    return async (link) => {
      const application = behind(link);
      await act(applications, application, action);
      return { returnUrl: application.returnUrl };
    };
  }

  return {
    baseUrl,
    notifications: controlsOf(notifier),
    addMerchant: (options = {}) => credentialsOf(shops.add(options)),
    rotateKey: (merchant) => credentialsOf(Object.assign(shops.named(merchant), { apiKey: newKey() })),
    pay: control("pay"),
    decline: control("decline"),
    submit: control("submit"),
    resign: control("resign"),
    payOut: control("payOut"),
    async setStatus(link, status, { amount } = {}): Promise<void> {
      const application = behind(link);
      await application.notifying;
      application.amount = amount ?? application.amount;
      applications.move(application, status);
      await application.notifying;
    },
    applications: () =>
      applications
        .list()
        .map(({ shop, orderId, link, status, amount }) => ({ merchant: shop.name, orderId, link, status, amount })),
    movements: () => applications.movements(),
    inject: faults.inject,
    clearFaults: faults.clear,
    requests: () => log.list(),
  };
}
