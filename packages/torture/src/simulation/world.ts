import { rmSync } from "node:fs";
import { type Payment, StotinkaError } from "@stotinka/core";
import { DAY, HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { type Movement, type Violation, check, readBooks } from "../checks/index.ts";
import { openAccounts } from "./accounts.ts";
import { enter } from "./ambient.ts";
import { Calls, OUTAGE } from "./calls.ts";
import type { Cast } from "./cast.ts";
import { dueRows } from "./driver.ts";
import { type Keys, simulateGateways } from "./gateways.ts";
import { type Counts, count } from "./happenings.ts";
import { Notifications } from "./notifications.ts";
import { Orders, summarise } from "./orders.ts";
import { Shop } from "./shop.ts";
import { placeOrder } from "./shopper.ts";
import { tendGateways, workThroughReviews } from "./staff.ts";
import { type Line, STORM_MS, Stage } from "./stage.ts";

const ORDERS = 100;

export interface Outcome {
  readonly payments: number;
  readonly counts: Counts;
  readonly lines: readonly Line[];
  readonly violations: readonly Violation[];
}

function schedule(cast: Cast): void {
  const { stage, shop } = cast;
  const { dice, time } = stage;
  // Passes are hours apart here, so one that dies is made up for, once its leases have run out.
  const reconcile = async (): Promise<void> => {
    if ((await shop.call((payments) => payments.reconcile())) === undefined) time.spawn(3 * MINUTE, reconcile);
  };
  for (let number = 1; number <= ORDERS; number++) {
    time.spawn(dice.between(SECOND, 15 * MINUTE), () => placeOrder(cast, number));
  }
  for (const tick of stage.ticks) {
    time.spawn(tick - dice.between(0, SECOND), () => tendGateways(cast));
    time.spawn(tick, reconcile);
    if (!dice.chance(0.2)) continue;
    time.spawn(tick + dice.between(0, 200), () => {
      stage.note("passes overlapped");
      return reconcile();
    });
  }
  time.spawn(STORM_MS - 2 * HOUR, () => workThroughReviews(cast));
}

/** The four cases in which a gateway has no way to tell, judged from what the world did and not from the reviews. */
function unknowable(payments: readonly Payment[], books: readonly Movement[], calls: Calls, start: number): string[] {
  return payments.flatMap(({ gateway, operations }) =>
    operations.flatMap(({ id, kind, amount, sentAt, approvalUrl, gatewayReference }) => {
      // BORICA forgets a request after a day, and the outage left no time, or hardly any, to ask.
      const forgottenAt = (sentAt?.getTime() ?? Infinity) - start + DAY;
      if (gateway === "borica") return calls.hasOutage && forgottenAt < OUTAGE.until + 12 * HOUR ? id : [];
      // Comfino's grant has no amount, so another than was asked goes unseen if the order cannot be read just then.
      const isOtherAmount = (): boolean => books.some((each) => each.reference === id && each.amount !== amount);
      if (gateway === "comfino") return isOtherAmount() && calls.disturbed.some((url) => url.endsWith(id)) ? id : [];
      // No bank can say whose a transfer is that quotes no reference.
      const isUnnamed = books.some((each) => each.reference === null && each.amount === amount);
      if (gateway === "bankTransfer" && kind === "sale") return isUnnamed ? id : [];
      // Infopay cannot be asked about a refund whose id never reached us, and no statement shows one that was not made.
      const isTransfer = kind === "refund" && (gateway === "infopay" || gateway === "bankTransfer");
      return isTransfer && approvalUrl === null && !books.some((each) => each.reference === gatewayReference) ? id : [];
    }),
  );
}

async function readLedger({ shop, orders }: Cast): Promise<Payment[]> {
  const payments: Payment[] = [];
  for (const reference of orders.byReference.keys()) {
    const found = await shop.insist(({ find }) => find({ reference }));
    if (found instanceof StotinkaError) throw found;
    payments.push(...found);
  }
  return payments;
}

/** Lives through one small world, which shares nothing with the next, and checks what is left when all is quiet. */
export async function simulateWorld(seed: number, keys: Keys, path: string): Promise<Outcome> {
  const stage = new Stage(seed);
  const { dice, time, counts, lines } = stage;
  enter({ seed, time, fetch: (url, init) => notifications.send(url, init) });
  const far = simulateGateways(time, keys);
  const accounts = await openAccounts(far, keys, dice);
  const calls = new Calls(stage, far);
  const orders = new Orders(stage);
  const strayMoney = dice.pick(["review", "reverse"] as const);
  const fetch = calls.send.bind(calls);
  const shop = new Shop(stage, { database: `sqlite:${path}`, strayMoney, accounts, orders, fetch });
  const notifications: Notifications = new Notifications(stage, shop);
  const cast: Cast = { stage, far, accounts, shop, orders, hears: !notifications.areBlocked, requests: new Map() };

  try {
    schedule(cast);
    await time.run();
    const payments = await readLedger(cast);
    const movements = readBooks(far);
    for (const payment of payments) {
      stage.tell(payment.reference, `at the end: ${summarise(payment)}`);
      const sightings = [...orders.history.filter(({ id }) => id === payment.id), payment];
      const codes = new Set(sightings.flatMap(({ reviews }) => reviews.map(({ code }) => code)));
      for (const name of [payment.gateway, ...codes]) {
        // The books' chargebacks are counted under this name.
        if (name !== "chargeback") count(counts, name);
      }
    }
    for (const { kind } of movements) count(counts, kind);
    const violations = check({
      ...{ movements, payments, orders: [...orders.byReference.values()], history: [...orders.history, ...payments] },
      requests: Array.from(cast.requests, ([key, amount]) => ({ key, amount })),
      undone: dueRows(path),
      unknowable: unknowable(payments, movements, calls, time.start),
    });
    return { payments: payments.length, counts, lines, violations };
  } finally {
    shop.stop();
    rmSync(path, { force: true });
  }
}
