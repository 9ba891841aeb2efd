import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Payment } from "@stotinka/core";
import type { ShopifyFollowUpSession, ShopifyShop } from "@stotinka/sandbox/shopify";
import { freePort, makeFolder, startProcess } from "@stotinka/testing";
import { ledgerUrlOf } from "../../../../shopify-app/src/database/open.ts";
import { install, newBankAccount, openShop, openShopWith } from "../../../../shopify-app/test/support/merchant.ts";
import { type World, startWorld } from "../../../../shopify-app/test/support/world.ts";
import type { Order } from "../../checks/index.ts";
import { bundle } from "../bundle.ts";
import { shareClock } from "../clock-file.ts";
import { callDoor } from "../door.ts";
import { Server } from "../server.ts";
import { CutOff } from "../stage.ts";
import { type Cart, type Shown, type Store, WAYS, type Way } from "../store.ts";
import { withoutWithdrawals } from "./takes.ts";

/** A refund by transfer stays open for hours, and nobody watches it that long. */
const WATCH_MS = 1000;

/** A shop has one capture setting, and with one account its shoppers have nothing to choose. */
async function addShop(world: World, { account, capture }: Way): Promise<ShopifyShop> {
  if (account === "card") return (await openShop(world, { capture })).shop;
  if (account !== "bank" && account !== "transfer") return (await openShopWith(world, account, { capture })).shop;
  const { shop, addAccount } = await install(world);
  const { checkout, erp, transfer } = await newBankAccount(world);
  await (account === "bank"
    ? addAccount("infopay-test", { ...checkout, ...erp })
    : addAccount("bankTransfer-test", transfer));
  shop.activate();
  return shop;
}

/** Shopify is never told a charge's id, so a resolved session stands for the charge that the ledger counts as kept. */
function readShop(shop: ShopifyShop, payments: readonly Payment[]): Shown {
  const sessions = shop.sessions();
  const orders = sessions
    .filter(({ type, state }) => type === "payment" && state === "resolved")
    .map(({ id, request }): Order => {
      const reference = String(request.group);
      const charges = payments.filter((each) => each.reference === reference).flatMap((each) => each.charges);
      const {
        status,
        amount = 0,
        captured = 0,
        refunded = 0,
      } = shop.orders().find((each) => each.paymentId === id) ?? {};
      const charge = charges.find(({ stray }) => !stray)?.id ?? id;
      const take = { charge, held: status === "authorized" ? amount : 0, captured, refunded };
      return { reference, takes: [withoutWithdrawals(take, payments)] };
    });
  const isInDoubt = (key: string): boolean =>
    payments.some(({ operations }) => operations.some((each) => each.key === key && each.state === "pending"));
  const undone = sessions
    .filter(({ type, state, problem }) => state === "pending" || (type !== "payment" && state === "open" && !problem))
    .filter(({ type, id }) => !isInDoubt(`${type}:${id}`))
    .map(({ type, id, state }) => `Shopify's ${type} session ${id} is still ${state}.`);
  return { orders, undone };
}

export async function openShopify(): Promise<Store> {
  const world = await startWorld({});
  const shops = new Map<Way, ShopifyShop>();
  for (const way of WAYS) shops.set(way, await addShop(world, way));
  // The merchants are set up. From here on the app runs in a process that can be killed.
  await world.stop();

  const folder = await makeFolder("faults");
  const CLOCK_FILE = join(folder.path, "clock");
  const advance = shareClock(world.sandbox.clock, CLOCK_FILE);
  const DOOR_PORT = String(await freePort());
  const ports = { PORT: new URL(world.url).port, SESSIONS_PORT: String(world.sessionsPort), DOOR_PORT };
  const server = new Server(
    await startProcess({
      command: process.execPath,
      args: [await bundle(new URL("shopify-program.ts", import.meta.url), folder.path)],
      env: { ...world.env, ...ports, CLOCK_FILE },
      ready: /The door is open/,
    }),
  );

  /** The app answers Shopify first and works afterwards, so a step lasts until its session has a verdict. */
  async function watch(shop: ShopifyShop, sending: Promise<ShopifyFollowUpSession>): Promise<void> {
    const death = server.exited.then(() => true);
    const { id, problem } = await sending;
    // Shopify repeats a request that got no answer, which the app may have stored all the same.
    if (problem !== undefined) unanswered.add(() => shop.resend(id));
    const deadline = performance.now() + WATCH_MS;
    while (shop.session(id).state === "open" && performance.now() < deadline) {
      if (await Promise.race([death, sleep(10, false)])) throw new CutOff();
    }
  }
  const unanswered = new Set<() => Promise<{ problem?: string }>>();

  async function checkOut(way: Way): Promise<Cart> {
    const shop = shops.get(way);
    const session = await shop?.checkout();
    if (shop === undefined || session?.redirectUrl === undefined) throw new Error(session?.problem);
    const { id, amount, redirectUrl: payUrl } = session;
    return {
      ...{ reference: String(session.request.group), payUrl, amount },
      capture: (part) => watch(shop, shop.capture(id, { amount: part })),
      refund: (part) => watch(shop, shop.refund(id, { amount: part })),
      cancel: () => watch(shop, way.capture === "manual" ? shop.void(id) : shop.refund(id)),
    };
  }

  return {
    sandbox: world.sandbox,
    ledgerUrl: ledgerUrlOf(world.env.DATABASE_URL ?? ""),
    ...{ servers: [server], checkOut, advance },
    async work(): Promise<unknown> {
      for (const resend of unanswered) if ((await resend()).problem === undefined) unanswered.delete(resend);
      return callDoor(`http://127.0.0.1:${DOOR_PORT}`);
    },
    read(payments): Promise<Shown> {
      const shown = [...shops.values()].map((shop) => readShop(shop, payments));
      return Promise.resolve({
        orders: shown.flatMap(({ orders }) => orders),
        undone: shown.flatMap(({ undone = [] }) => undone),
      });
    },
    stop: () => Promise.allSettled([server.kill()]).then(() => Promise.all([world.close(), folder.remove()])),
  };
}
