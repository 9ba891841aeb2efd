import assert from "node:assert/strict";
import { randomInt } from "node:crypto";
import type { Payments } from "@stotinka/core";
import { desksOf } from "@stotinka/core/internal";
import { replyTo } from "../bank.ts";
import { DATABASES } from "../databases.ts";
import { ADMIN } from "../large/admin.ts";
import { amountOf, numberOf } from "../large/fill.ts";
import { type Round, alternate, inParallel, range, timed } from "../measure.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";
import { comeBackPaid, formOn, openPayPage, openShop, returnOf, startPayment } from "../shop.ts";

const ROUND = range(10);

/** Gets ready, untimed, and gives the call to time. */
type Task = (payments: Payments, stored: number) => Promise<() => Promise<void>> | (() => Promise<void>);

const TASKS: Readonly<Record<string, Task>> = {
  "Idle reconcile": (payments) => async () => {
    assert.deepEqual(await payments.reconcile(), { asked: 0, told: 0 });
  },
  "First page": (payments) => async () => {
    assert.equal((await desksOf(payments.office).open(ADMIN).list()).items.length, 25);
  },
  "Search by order": (payments, stored) => async () => {
    const search = numberOf(randomInt(stored));
    const { items } = await desksOf(payments.office).open(ADMIN).list({ search });
    assert.equal(items[0]?.reference, `order-${search}`);
  },
  "Search by amount": (payments, stored) => async () => {
    const search = (amountOf(randomInt(stored)) / 100).toFixed(2);
    assert.equal((await desksOf(payments.office).open(ADMIN).list({ search })).items.length, 25);
  },
  async Return(payments) {
    const request = returnOf(replyTo(formOn(await openPayPage(payments, await startPayment(payments)))));
    return () => comeBackPaid(payments, request);
  },
};

function roundOf(task: Task, payments: Payments, stored: number): Round {
  return async () => {
    const calls = await inParallel(1, ROUND, async () => task(payments, stored));
    return (await timed(() => inParallel(1, calls, (call) => call()))) / calls.length;
  };
}

export async function* largeLedger({ kinds, scaled, ledgerOf }: Run): AsyncGenerator<Figure> {
  const [few, many] = [10_000, scaled(1_000_000, 20_000)];
  for (const kind of kinds) {
    const [small, large] = [await openShop(await ledgerOf(kind, few)), await openShop(await ledgerOf(kind, many))];
    try {
      for (const [task, prepare] of Object.entries(TASKS)) {
        const sides = { work: roundOf(prepare, large, many), baseline: roundOf(prepare, small, few) };
        const pairs = await alternate({ rounds: 30, warmUp: 5 }, sides);
        yield { name: `${task} among ${many.toLocaleString("en")}, ${DATABASES[kind]}`, target: { times: 1.5 }, pairs };
      }
    } finally {
      await Promise.all([small.close(), large.close()]);
    }
  }
}
