import { randomInt } from "node:crypto";
import { StotinkaError } from "../base/errors.ts";
import type { NumberRules } from "../model/gateway.ts";
import type { PaymentRecord } from "../model/records.ts";
import { forUpdate, insertIfAbsent } from "./locks.ts";
import { type Slots, prepared } from "./prepared.ts";
import { keyOf, merchantKeyOf } from "./rows.ts";
import type { Connection } from "./tables.ts";
import { updateRow } from "./write.ts";

const lock = prepared(({ db, dialect }, slot: Slots<{ id: string }>) =>
  forUpdate(dialect, db.selectFrom("stotinka_counters").select("next").where("id", "=", slot("id"))),
);

const inUse = prepared(({ db }, slot: Slots<{ merchantKey: string; from: number; to: number; now: number }>) =>
  db
    .selectFrom("stotinka_operations")
    .select("number")
    .where("merchantKey", "=", slot("merchantKey"))
    .where((where) => where.between("number", slot("from"), slot("to")))
    .where((where) => where.or([where("numberFreeAt", "is", null), where("numberFreeAt", ">", slot("now"))])),
);

async function lockCounter(transaction: Connection, id: string, { first, last }: NumberRules): Promise<number> {
  for (;;) {
    const [counter] = (await lock(transaction, { id })).rows;
    if (counter !== undefined) return counter.next;
    // A random start keeps a new ledger clear of the numbers that its forerunner on the terminal used lately.
    await insertIfAbsent(transaction, "stotinka_counters", { id, next: randomInt(first, last + 1) });
  }
}

async function firstFree(
  connection: Connection,
  merchantKey: string,
  range: { from: number; to: number; now: number },
): Promise<number | undefined> {
  // The next number is nearly always free, so the stretch that is read starts small.
  for (let from = range.from, size = 4; from <= range.to; from += size, size = Math.min(size * 8, 20_000)) {
    const to = Math.min(from + size - 1, range.to);
    const { rows } = await inUse(connection, { merchantKey, from, to, now: range.now });
    const taken = new Set(rows.map(({ number }) => number));
    for (let number = from; number <= to; number++) if (!taken.has(number)) return number;
  }
  return undefined;
}

/** The next number that nothing can still refer to. The operation must be saved in the same transaction. */
export async function takeNumber(
  transaction: Connection,
  payment: PaymentRecord,
  rules: NumberRules,
  now: number,
): Promise<number> {
  const { first, last } = rules;
  const merchantKey = merchantKeyOf(payment);
  // One counter for the merchant, so that accounts with overlapping ranges take turns too.
  const id = keyOf(merchantKey);
  const next = await lockCounter(transaction, id, rules);
  const start = next >= first && next <= last + 1 ? next : randomInt(first, last + 1);
  const number =
    (await firstFree(transaction, merchantKey, { from: start, to: last, now })) ??
    (await firstFree(transaction, merchantKey, { from: first, to: start - 1, now }));
  if (number === undefined) {
    throw new StotinkaError(
      "limit_reached",
      `every number from ${first} to ${last} is in use for account "${payment.account}". Widen its range.`,
    );
  }
  await updateRow(transaction, "stotinka_counters", id, { next: number + 1 });
  return number;
}
