import type { Payment } from "@stotinka/core";
import type { PaymentDetail } from "@stotinka/core/internal/office";
import type { GatewayDriver } from "../../../testing/test/gateway-suite.ts";
import type { PlatformDriver } from "../../../testing/test/platform-suite.ts";
import type { TransferDriver } from "../../../testing/test/transfer-suite.ts";
import { bootStore, type Server } from "./boot.ts";
import { cartMaker } from "./carts.ts";
import type { Login } from "./logins.ts";

export type Store = Awaited<ReturnType<typeof openStore>>;
export type Cart = Awaited<ReturnType<Store["checkOut"]>>;

const cents = (amount: number) => Math.round(amount * 100);
const total = (rows: { amount: number }[]) => cents(rows.reduce((sum, { amount }) => sum + amount, 0));

/** A store that sells at 19.99 plus 20% tax, so that every total is 23.988. */
export async function openStore(options?: { alone: boolean }) {
  const booted = await bootStore(options);
  const { main } = booted;
  const flow = (name: string, input: object) => main.inside("workflow", `${name}Workflow`, input);

  const [channel] = await flow("createSalesChannels", { salesChannelsData: [{ name: "Web" }] });
  const api_keys = ["publishable", "secret"].map((type) => ({ title: type, type, created_by: "test" }));
  const keys = await flow("createApiKeys", { api_keys });
  const [publishable, secret] = api_keys.map(({ type }) => keys.find((key: { type: string }) => key.type === type));
  await flow("linkSalesChannelsToApiKey", { id: publishable.id, add: [channel.id] });
  const providers: { id: string }[] = await main.inside("payment", "listPaymentProviders");
  const payment_providers = providers.map(({ id }) => id);
  const regions = [{ name: "Bulgaria", currency_code: "eur", countries: ["bg"], payment_providers }];
  const [region] = await flow("createRegions", { regions });
  const default_tax_rate = { name: "VAT", code: "vat", rate: 20 };
  await flow("createTaxRegions", [{ country_code: "bg", provider_id: "tp_system", default_tax_rate }]);
  const [location] = await flow("createStockLocations", { locations: [{ name: "Sofia" }] });
  await flow("linkSalesChannelsToStockLocation", { id: location.id, add: [channel.id] });

  const storefront: Login = { "x-publishable-api-key": publishable.token };
  const shopper = (path: string, body?: object, server: Server = main, login: Login = {}) =>
    server.http(`/store${path}`, body, { ...storefront, ...login });
  const admin = (path: string, body?: object, server: Server = main) =>
    server.http(`/admin${path}`, body, { authorization: `Basic ${btoa(`${String(secret.token)}:`)}` });
  const graph = async (entity: string, fields: string[], filters: object) =>
    (await main.inside("query", "graph", { entity, fields, filters })).data;

  const newCart = cartMaker(main, { channelId: channel.id, regionId: region.id, locationId: location.id });

  async function newSession(
    collectionId: string,
    provider = "card",
    data: object = {},
    server = main,
    login: Login = {},
  ) {
    const path = `/payment-collections/${collectionId}/payment-sessions`;
    const reply = await shopper(path, { provider_id: `pp_stotinka_${provider}`, data }, server, login);
    const session = reply.body.payment_collection?.payment_sessions[0];
    return {
      reply,
      session,
      server,
      payUrl: String(session?.data.pay_url),
      paymentId: String(session?.data.payment_id),
    };
  }

  async function checkOut(options: { account?: string; capture?: string; data?: object; server?: Server } = {}) {
    const cart = await newCart();
    const provider = `${options.account ?? "card"}${options.capture === "manual" ? "_hold" : ""}`;
    return { ...cart, ...(await newSession(cart.collectionId, provider, options.data, options.server)), amount: 2399 };
  }
  type Own = Awaited<ReturnType<typeof checkOut>>;

  /** Found by the shopper's address, so that an order that lost its link to the cart shows too. */
  function medusaOrders({ email }: { email: string }) {
    const payments = ["id", "amount", "canceled_at", "captures.*", "refunds.*"];
    const fields = ["id", "display_id", "status", "transactions.*", "payment_collections.id"];
    return graph("order", [...fields, ...payments.map((field) => `payment_collections.payments.${field}`)], { email });
  }
  async function placed(cart: Own) {
    const [order] = await medusaOrders(cart);
    return { order, orderId: String(order.id), paymentId: String(order.payment_collections[0].payments[0]?.id) };
  }

  const driver = {
    sandbox: booted.sandbox,
    origins: [main.url, booted.second.url],
    checkOut,
    async orders(cart: { email: string }) {
      const orders = [];
      for (const { transactions, payment_collections } of await medusaOrders(cart)) {
        const payments = payment_collections.flatMap((each: { payments: unknown[] }) => each.payments);
        const moved = (rows: string) => total(payments.flatMap((each: Record<string, unknown>) => each[rows]));
        const holds = payments.filter((each: Record<string, []>) => !each.canceled_at && each.captures?.length === 0);
        const [captured, refunded, balance] = [moved("captures"), moved("refunds"), total(transactions)];
        // The order keeps a balance of its own. It shows only when it has parted from the payments', to fail the test.
        const parted = balance === captured - refunded ? {} : { balance };
        orders.push({ payments: payments.length, held: total(holds), captured, refunded, ...parted });
      }
      return orders;
    },
    ledger: (cart: { server: Server; paymentId: string }): Promise<Payment> =>
      cart.server.inside("payments", "get", cart.paymentId),
    async advance(ms: number) {
      if (ms > 0) await booted.moveClock(ms);
      // Both processes race for the work that time has brought. Waiting for the rest takes only one.
      const servers = ms > 0 ? [main, booted.second] : [main];
      await Promise.all(servers.map((server) => server.inside("payments", "reconcile")));
    },
    capture: async (cart: Own, amount: number) =>
      admin(`/payments/${(await placed(cart)).paymentId}/capture`, { amount: amount / 100 }),
    refund: async (cart: Own, amount: number) =>
      admin(`/payments/${(await placed(cart)).paymentId}/refund`, { amount: amount / 100 }),
    cancel: async (cart: Own) => admin(`/orders/${(await placed(cart)).orderId}/cancel`, {}),
    editCart: (cart: Own, quantity = 2) =>
      shopper(`/carts/${cart.id}/line-items/${cart.lineId}`, { quantity }, cart.server),
    async isEditable(cart: Own) {
      return (await shopper(`/carts/${cart.id}/line-items/${cart.lineId}`, { quantity: 2 })).status === 200;
    },
    async orderState(cart: Own) {
      const [order, ...others] = await medusaOrders(cart);
      if (order === undefined || others.length > 0) return order === undefined ? "none" : "several";
      return order.status === "canceled" ? "released" : order.transactions.length > 0 ? "paid" : "awaiting";
    },
    async approvalUrl(cart: Own) {
      const { timeline }: PaymentDetail = (await admin(`/stotinka/detail?id=${cart.paymentId}`)).body;
      return timeline.find(({ link }) => link !== null)?.link?.url ?? null;
    },
    iban: booted.iban,
    sellOut: (cart: Own) => cart.stock(0),
    events: async (cart: Own) =>
      (await booted.events())
        .filter(({ data }) => data.paymentId === cart.paymentId)
        .map(({ name }) => String(name).replace(/^stotinka\./, "")),
  } satisfies PlatformDriver<Own> & TransferDriver<Own> & GatewayDriver<Own>;

  const complete = (cart: { id: string }, server?: Server) => shopper(`/carts/${cart.id}/complete`, {}, server);
  return {
    ...booted,
    ...driver,
    bus: () => booted.events(),
    regionId: String(region.id),
    storefront,
    shopper,
    admin,
    graph,
    flow,
    newCart,
    newSession,
    placed,
    complete,
  };
}
