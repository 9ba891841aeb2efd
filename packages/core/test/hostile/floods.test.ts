import { expect, test } from "vitest";
import { dump, query } from "../support/databases.ts";
import { MINUTE, SECOND } from "../support/shop.ts";
import { type FullShop, openFullShop } from "./shop.ts";

/** The debug level tells of every message on purpose, and is off in a live shop. */
async function openQuietShop() {
  const shop = await openFullShop();
  shop.logger.debug = () => undefined;
  return shop;
}

/** Sends requests at twenty a second by the shop's clock, and gives their statuses and what they left behind. */
async function flood(shop: FullShop, count: number, requestOf: (index: number) => [path: string, init?: RequestInit]) {
  const size = async () => ({
    log: shop.logs.length,
    calls: shop.calls.length,
    ledger: (await dump(shop.database)).length,
  });
  const before = await size();
  const statuses: Record<number, number> = {};
  for (let index = 0; index < count; index++) {
    const [path, init] = requestOf(index);
    shop.clock.advance(SECOND / 20);
    const { status } = await shop.payments.handle(new Request(new URL(path, `${shop.publicUrl}/`), init), "127.0.0.1");
    statuses[status] = (statuses[status] ?? 0) + 1;
  }
  const after = await size();
  return {
    statuses,
    log: after.log - before.log,
    calls: after.calls - before.calls,
    ledger: after.ledger - before.ledger,
  };
}

/** Spares a test the start of a flood. */
function skipTo({ database }: FullShop, messages: number) {
  return query(database, `update stotinka_operations set message_count = ${messages}`);
}

const post = (json: object) => ({ method: "POST", body: JSON.stringify(json) });
const unknown = (index: number) => `00000000-0000-4000-8000-${String(index).padStart(12, "0")}`;

test("unknown tokens and returns leave nothing behind", async () => {
  const shop = await openQuietShop();
  const paths = (id: string) => [
    `pay/${id}`,
    `pay/${id}/status`,
    `return/bankart?attempt=${id}`,
    `offers/${id}?amount=1`,
  ];
  const left = await flood(shop, 40, (index) => [paths(unknown(index))[index % 4] ?? ""]);
  expect(left).toEqual({ statuses: { 404: 40 }, log: 0, calls: 0, ledger: 0 });
});

test("notifications of unknown orders cost 120 questions a minute, and then nothing", async () => {
  const shop = await openQuietShop();
  const send = (count: number) =>
    flood(shop, count, (index) => ["webhook/costplus", post({ order_id: unknown(index) })]);
  expect(await send(120)).toMatchObject({ statuses: { 200: 120 }, calls: 120, ledger: 0 });
  expect(await send(20)).toEqual({ statuses: { 503: 20 }, log: 0, calls: 0, ledger: 0 });
  shop.clock.advance(MINUTE);
  expect(await send(1)).toMatchObject({ statuses: { 200: 1 } });
});

test.for([
  ["borica", "return", 400],
  ["bankart", "webhook", 401],
  ["comfino", "webhook", 401],
  ["costplus", "webhook", 400],
] as const)(
  "forgeries about a real attempt at %s stop leaving a trace, and the real word still counts",
  async ([account, route, status]) => {
    const shop = await openQuietShop();
    const { id, attempt, finish } = await shop.setOut(account);
    const send = (count: number) =>
      flood(shop, count, () => [`${route}/${account}?attempt=${attempt}`, post({ RC: "00" })]);
    await skipTo(shop, 45);
    expect((await send(10)).log).toBe(5);
    expect(await send(10)).toEqual({ statuses: { [status]: 10 }, log: 0, calls: 0, ledger: 0 });

    await finish();
    await expect.poll(async () => (await shop.read({ id })).status, { timeout: 20_000 }).toBe("paid");
  },
);

test("unsigned hints about a real attempt end at one question a minute, which still finds the payment", async () => {
  const shop = await openQuietShop();
  shop.sandbox.costplus.notifications.setMode("lose");
  const { id, attempt, finish } = await shop.setOut("costplus");
  const send = (count: number) =>
    flood(shop, count, (index) => {
      shop.clock.advance(SECOND / 10);
      const query = `costplus?attempt=${attempt}`;
      return index % 2 === 0 ? [`return/${query}`] : [`webhook/${query}`, post({ order_id: unknown(0) })];
    });
  await skipTo(shop, 290);
  expect((await send(20)).calls).toBeGreaterThan(1);
  const { calls, log, ledger } = await send(20);
  expect([calls <= 1, log, ledger]).toEqual([true, 0, 0]);

  await finish();
  await send(2);
  await shop.after(MINUTE);
  expect((await shop.read({ id })).status).toBe("paid");
});

test("a pay link is served 60 times a minute, and other payments do not notice", async () => {
  const shop = await openQuietShop();
  const start = (reference: string) => shop.start({ account: "comfino", currency: "PLN", amount: 150_000, reference });
  const [first, second] = [await start("a"), await start("b")];
  expect(await flood(shop, 70, () => [first.payUrl])).toMatchObject({
    statuses: { 200: 60, 429: 10 },
    calls: 60,
    ledger: 0,
  });
  expect((await flood(shop, 1, () => [second.payUrl])).statuses).toEqual({ 200: 1 });
  shop.clock.advance(MINUTE);
  expect((await flood(shop, 1, () => [first.payUrl])).statuses).toEqual({ 200: 1 });
});
