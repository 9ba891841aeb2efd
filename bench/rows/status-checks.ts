import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Payments } from "@stotinka/core";
import { fieldsOf, replyTo } from "../bank.ts";
import { DATABASES } from "../databases.ts";
import { type Pair, inParallel, range, timed } from "../measure.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";
import { formOn, openPayPage, openShop, startPayment } from "../shop.ts";

const GATEWAY_MS = 100;
const WORKERS = 2;
/** The default. */
const CONCURRENCY = 8;
const SLOTS = WORKERS * CONCURRENCY;
const STRETCHES = 10;

/** Payments that were made and whose returns were lost. Gives the bank's answers by ORDER, signed beforehand. */
async function loseReturns(payments: Payments, count: number): Promise<Map<string | undefined, string>> {
  const answers = await inParallel(SLOTS, range(count), async () => {
    const form = formOn(await openPayPage(payments, await startPayment(payments)));
    return [form.ORDER, JSON.stringify(replyTo({ ...form, TRTYPE: "90" }).fields)] as const;
  });
  return new Map(answers);
}

/** The time of one call when every slot is always full. */
async function allowed(): Promise<number> {
  const calls = range(10 * SLOTS);
  return (await timed(() => inParallel(SLOTS, calls, () => sleep(GATEWAY_MS)))) / calls.length;
}

async function measure(database: string, count: number): Promise<Pair[]> {
  let now = Date.now();
  let answers = new Map<string | undefined, string>();
  const asked: (string | undefined)[] = [];
  const toldAt: number[] = [];
  const calls = { open: 0, most: 0 };
  async function fetch(_url: string, init: RequestInit): Promise<Response> {
    const { ORDER } = fieldsOf(init);
    asked.push(ORDER);
    calls.most = Math.max(calls.most, ++calls.open);
    await sleep(GATEWAY_MS);
    calls.open--;
    return new Response(answers.get(ORDER));
  }
  const open = (): Promise<Payments> =>
    openShop(database, {
      card: { fetch },
      concurrency: CONCURRENCY,
      now: () => new Date(now),
      onChange({ status }): void {
        if (status === "paid") toldAt.push(performance.now());
      },
    });

  const first = await open();
  const workers = [first, ...(await Promise.all(range(WORKERS - 1).map(open)))];
  try {
    answers = await loseReturns(first, count);
    now += 60_000;
    const before = await allowed();
    const began = performance.now();
    await inParallel(WORKERS, workers, async ({ reconcile }) => {
      while ((await reconcile()).asked > 0);
    });
    const baseline = (before + (await allowed())) / 2;

    assert.deepEqual([asked.length, new Set(asked).size], [count, count], "A check was missed or made twice.");
    assert.equal(toldAt.length, count, "The shop was not told of each payment once.");
    assert.ok(calls.most <= SLOTS, "More checks were under way than `concurrency` allows.");
    const size = Math.floor(count / STRETCHES);
    const endOf = (stretch: number): number => toldAt[stretch * size - 1] ?? began;
    return range(STRETCHES).map((stretch) => ({ work: (endOf(stretch + 1) - endOf(stretch)) / size, baseline }));
  } finally {
    await Promise.all(workers.map(({ close }) => close()));
  }
}

export async function* statusChecks({ databases, kinds, scaled }: Run): AsyncGenerator<Figure> {
  const count = scaled(10_000, STRETCHES * SLOTS);
  for (const kind of kinds) {
    const pairs = await measure(await databases.create(kind), count);
    yield { name: `${count.toLocaleString("en")} status checks, ${DATABASES[kind]}`, target: { rate: 0.9 }, pairs };
  }
}
