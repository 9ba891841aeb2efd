// A Vendure server with the built plugin, in a process of its own, and a door through which the tests look inside.
import { appendFileSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { bankart } from "@stotinka/core/bankart";
import { borica } from "@stotinka/core/borica";
import { comfino } from "@stotinka/core/comfino";
import { costplus } from "@stotinka/core/costplus";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import { desksOf } from "@stotinka/core/internal";
import { StotinkaEvent, StotinkaPlugin, StotinkaService } from "@stotinka/vendure-plugin";
import {
  DefaultGuestCheckoutStrategy,
  DefaultLogger,
  DefaultMoneyStrategy,
  DefaultSchedulerPlugin,
  EventBus,
  LanguageCode,
  LogLevel,
  OrderLineEvent,
  OrderPlacedEvent,
  OrderService,
  PaymentMethodHandler,
  PaymentStateTransitionEvent,
  RefundEvent,
  RequestContext,
  TransactionalConnection,
  type VendureConfig,
  bootstrap,
  bootstrapWorker,
  defaultOrderProcess,
  preBootstrapConfig,
} from "@vendure/core";

const { port, database, terminal, transfers, clockFile, eventFile, scheduler, precision, worker, gateways, plugin } =
  JSON.parse(process.env.SHOP ?? "");

const now = () => new Date(Date.now() + Number(readFileSync(clockFile, "utf8")));

const voucher = new PaymentMethodHandler({
  code: "voucher",
  description: [{ languageCode: LanguageCode.en, value: "Pays five euros" }],
  args: {},
  createPayment: (_ctx, _order, _amount, _args, metadata) => ({ amount: 500, state: "Settled", metadata }),
  settlePayment: () => ({ success: true }),
});

/** Vendure's own debug lines hold session tokens, and are too many to read. */
class PluginDebugLogger extends DefaultLogger {
  override debug(message: string, context?: string) {
    if (context === "Stotinka") super.debug(message, context);
  }
}

const config: VendureConfig = {
  logger: new PluginDebugLogger({ level: LogLevel.Debug }),
  apiOptions: { hostname: "127.0.0.1", port, middleware: [{ route: "/inside", beforeListen: true, handler: inside }] },
  authOptions: {
    tokenMethod: ["bearer", "cookie"],
    cookieOptions: { secret: "for tests", name: { admin: "admin-session", shop: "shop-session" } },
    requireVerification: false,
    superadminCredentials: { identifier: "admin", password: "a password for tests" },
  },
  customFields: { Order: [{ name: "taxId", type: "string" }] },
  dbConnectionOptions: database,
  entityOptions: { moneyStrategy: Object.assign(new DefaultMoneyStrategy(), { precision }) },
  paymentOptions: { paymentMethodHandlers: [voucher] },
  orderOptions: {
    // Guests are shut out as they would be two hours after their order, except for one.
    orderByCodeAccessStrategy: {
      canAccessOrder: (ctx, order) =>
        order.customer?.lastName === "Remembered" ||
        (ctx.activeUserId !== undefined && order.customer?.user?.id === ctx.activeUserId),
    },
    guestCheckoutStrategy: new DefaultGuestCheckoutStrategy({ allowGuestCheckoutForRegisteredCustomers: true }),
    process: [
      defaultOrderProcess,
      {
        onTransitionStart: (_from, to, { order }) =>
          to === "PaymentSettled" && order.customer?.lastName === "Vetoed" ? "the shop says no" : undefined,
      },
    ],
  },
  plugins: [
    ...(scheduler ? [DefaultSchedulerPlugin.init()] : []),
    StotinkaPlugin.init({
      accounts: {
        card: borica(terminal),
        hold: borica(terminal),
        bank: infopay({ ...transfers.bank, now }),
        transfer: bankTransfer(transfers.transfer),
        bankart: bankart(gateways.bankart),
        "bankart-hold": bankart(gateways.bankart),
        wallet: bankart({ ...gateways.bankart, storedCards: true, instalments: { counts: [3] } }),
        comfino: comfino({ ...gateways.comfino, offers: true }),
        costplus: costplus(gateways.costplus),
      },
      now,
      ...plugin,
    }),
  ],
};

// As `runMigrations` does before the boot of a real shop.
await preBootstrapConfig(config);
const app = worker ? (await bootstrapWorker(config)).app : await bootstrap(config);

/** What the tests can call beside the ledger's own methods. */
const doors = {
  /** As a merge of carts can. */
  deleteOrder: (id: string) => app.get(OrderService).deleteOrder(RequestContext.empty(), id),
  /** The ledger's payments of an order, in every channel, oldest first. */
  async ofOrder(code: string) {
    const { office, get } = app.get(StotinkaService).payments;
    const orders = { search: () => [`${code}/2`, `${code}/3`] };
    const { items } = await desksOf(office)
      .open({ name: "tests", scopes: "all", may: ["read"], orders })
      .list({ search: code });
    return Promise.all(items.toReversed().map(({ id }) => get(id)));
  },
  /** Has this process die as soon as it has committed an order. */
  doom() {
    let placed = false;
    bus.registerBlockingEventHandler({ id: "crash", event: OrderPlacedEvent, handler: () => void (placed = true) });
    app.get(TransactionalConnection).rawConnection.subscribers.push({
      afterTransactionCommit({ queryRunner }) {
        if (placed && !queryRunner.isTransactionActive) process.kill(process.pid, "SIGKILL");
      },
    });
  },
};

async function inside(request: IncomingMessage, response: ServerResponse) {
  const [method, ...args] = (await json(request)) as [string, ...unknown[]];
  const call = Reflect.get({ ...app.get(StotinkaService).payments, ...doors }, method);
  response.end(JSON.stringify((await Promise.resolve(call(...args)).catch(String)) ?? null));
}

const WAITING_FOR_AN_ORDER = {
  postgres: `SELECT 1 FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND query LIKE '%"order%'`,
  mariadb:
    "SELECT 1 FROM information_schema.processlist WHERE time_ms > 100 AND info LIKE '%`order%' AND id <> CONNECTION_ID()",
  mysql: "SELECT 1 FROM performance_schema.data_locks WHERE lock_status = 'WAITING' AND object_name LIKE 'order%'",
};

/** Holds a transaction open until another has run into it. One that takes no lock has all this time to do its harm. */
async function untilRivalWaits(longestMs: number) {
  const { rawConnection } = app.get(TransactionalConnection);
  const query = Reflect.get(WAITING_FOR_AN_ORDER, database.type);
  const deadline = performance.now() + longestMs;
  while (performance.now() < deadline && (await rawConnection.query(query)).length === 0) await sleep(40);
}

const bus = app.get(EventBus);
const record = (event: object) => {
  appendFileSync(eventFile, `${JSON.stringify(event)}\n`);
};
bus.ofType(OrderPlacedEvent).subscribe(({ ctx, order }) => {
  record({ type: "OrderPlacedEvent", reference: order.code, channel: ctx.channel.code, language: ctx.languageCode });
});
bus.ofType(StotinkaEvent).subscribe(({ event, orderId }) => {
  record({ ...event, orderId: String(orderId) });
});
bus.registerBlockingEventHandler({
  id: "roll-back",
  event: RefundEvent,
  async handler({ order, refund }) {
    if (refund.reason === "roll back slowly") {
      record({ type: "refunding", reference: order.code });
      await sleep(1_500);
    }
    if (["roll back", "roll back slowly"].includes(refund.reason)) throw new Error("Another plugin failed.");
  },
});
bus.registerBlockingEventHandler({
  id: "slow",
  event: OrderPlacedEvent,
  async handler({ order }) {
    if (order.customer?.lastName !== "Slow") return;
    record({ type: "placing", reference: order.code });
    await untilRivalWaits(1_500);
  },
});
bus.registerBlockingEventHandler({
  id: "slow-steps",
  event: [PaymentStateTransitionEvent, OrderLineEvent],
  async handler(event) {
    const step = event instanceof OrderLineEvent ? event.type : "paying";
    if (event.order.shippingAddress.company !== `Slow when ${step}`) return;
    record({ type: step, reference: event.order.code });
    await untilRivalWaits(3_000);
  },
});

console.log("The test shop is ready.");
