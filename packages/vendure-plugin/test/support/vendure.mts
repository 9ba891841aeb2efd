// A Vendure server with the built plugin, in a process of its own, and a door through which the tests look inside.
import { appendFileSync, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { borica } from "@stotinka/core/borica";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import { StotinkaEvent, StotinkaPlugin, StotinkaService } from "@stotinka/vendure-plugin";
import {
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

const { port, database, terminal, transfers, clockFile, eventFile, scheduler, precision, worker, crash, plugin } =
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
    tokenMethod: "bearer",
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
      },
      now,
      ...plugin,
    }),
  ],
};

// As `runMigrations` does before the boot of a real shop.
await preBootstrapConfig(config);
const app = worker ? (await bootstrapWorker(config)).app : await bootstrap(config);

/** Calls a method of the ledger, or deletes an order as a merge of carts can. */
async function inside(request: IncomingMessage, response: ServerResponse) {
  const [method, ...args] = (await json(request)) as [string, ...unknown[]];
  const deleteOrder = (id: string) => app.get(OrderService).deleteOrder(RequestContext.empty(), id);
  const result = await Reflect.get(
    { ...app.get(StotinkaService).payments, deleteOrder },
    method,
  )(...args).catch(String);
  response.end(JSON.stringify(result ?? null));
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
    await sleep(1_500);
  },
});
bus.registerBlockingEventHandler({
  id: "slow-steps",
  event: [PaymentStateTransitionEvent, OrderLineEvent],
  async handler(event) {
    const step = event instanceof OrderLineEvent ? event.type : "paying";
    if (event.order.shippingAddress.company !== `Slow when ${step}`) return;
    record({ type: step, reference: event.order.code });
    await sleep(3_000);
  },
});

if (crash) {
  let placed = false;
  bus.registerBlockingEventHandler({ id: "crash", event: OrderPlacedEvent, handler: () => void (placed = true) });
  app.get(TransactionalConnection).rawConnection.subscribers.push({
    afterTransactionCommit({ queryRunner }) {
      if (placed && !queryRunner.isTransactionActive) process.kill(process.pid, "SIGKILL");
    },
  });
}
console.log("The test shop is ready.");
