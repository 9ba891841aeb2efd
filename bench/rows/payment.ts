import assert from "node:assert/strict";
import { sign, verify } from "node:crypto";
import { bankKeys, replyTo, shopKeys } from "../bank.ts";
import { openBare } from "../bare.ts";
import { DATABASES } from "../databases.ts";
import { type Pair, alternate, inParallel, range, timed } from "../measure.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";
import { comeBackPaid, formOn, openPayPage, openShop, returnOf, startPayment } from "../shop.ts";

const AT_A_TIME = 16;
const ROUND = range(8 * AT_A_TIME);

async function measure(database: string, elsewhere: string, rounds: number): Promise<Pair[]> {
  let told = 0;
  const payments = await openShop(database, { onChange: ({ status }) => void (told += Number(status === "paid")) });
  const bare = openBare(elsewhere);

  /** The clock stops while the bank signs. */
  async function work(): Promise<number> {
    told = 0;
    let pages: string[] = [];
    const there = await timed(async () => {
      pages = await inParallel(AT_A_TIME, ROUND, async () => openPayPage(payments, await startPayment(payments)));
    });
    const returns = pages.map((page) => returnOf(replyTo(formOn(page))));
    const back = await timed(() => inParallel(AT_A_TIME, returns, (request) => comeBackPaid(payments, request)));
    assert.equal(told, ROUND.length, "The shop was not told of each payment once.");
    return (there + back) / ROUND.length;
  }

  try {
    await bare.run("create table commits (id bigint primary key)");
    const commit = bare.prepare("insert into commits values (?)");
    const { source, signature } = replyTo({});
    let id = 0;
    const floor = async (): Promise<void> => {
      await commit(++id);
      await commit(++id);
      sign("sha256", source, shopKeys.privateKey);
      assert.ok(verify("sha256", source, bankKeys.publicKey, signature));
      await commit(++id);
      await commit(++id);
    };
    const baseline = async (): Promise<number> =>
      (await timed(() => inParallel(AT_A_TIME, ROUND, floor))) / ROUND.length;
    return await alternate({ rounds, warmUp: Math.ceil(rounds / 3) }, { work, baseline });
  } finally {
    await Promise.all([payments.close(), bare.close()]);
  }
}

export async function* payment({ databases, kinds, scaled }: Run): AsyncGenerator<Figure> {
  for (const kind of kinds) {
    const pairs = await measure(await databases.create(kind), await databases.create(kind), scaled(30, 3));
    yield { name: `A whole payment, ${DATABASES[kind]}`, target: { rate: 1 / 3 }, pairs };
  }
}
