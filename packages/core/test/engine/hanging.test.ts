import { expect, onTestFinished, test, vi } from "vitest";
import { useBoricaShops } from "../support/borica-shop.ts";
import { gate } from "../support/gate.ts";
import { MINUTE, SECOND, times } from "../support/shop.ts";

const open = useBoricaShops();

/** Five returns were lost at a bank that now takes questions and answers none. It is asked two at a time. */
async function openWithHangingBank() {
  const [hanging, told] = [gate(), gate()];
  const shop = await open({
    concurrency: 2,
    onChange({ account }) {
      if (account === "card") void told.pass();
    },
  });
  let questions = 0;
  const full = gate();
  const fetchLate = async (url: string, init: RequestInit) => {
    if (++questions === 2) void full.pass();
    await hanging.pass();
    return fetch(url, init);
  };
  shop.accounts.set("hanging", shop.gateway({ fetch: fetchLate }));
  onTestFinished(hanging.open);
  await times(5, async (index) => shop.atBank(await shop.start({ account: "hanging", reference: `lost-${index}` })));
  shop.clock.advance(SECOND);
  return { ...shop, answer: hanging.open, full: full.reached, told: told.reached, questions: () => questions };
}

test("finds a lost payment at one bank while older questions hang at another", async () => {
  const shop = await openWithHangingBank();
  await shop.atBank(await shop.start());
  const pass = shop.after(MINUTE);
  await Promise.all([shop.told, shop.full]);
  expect(shop.changes).toMatchObject([{ account: "card", status: "paid" }]);

  shop.answer();
  expect(await pass).toMatchObject({ asked: 6 });
  expect(shop.changes.map(({ status }) => status)).toEqual(Array(6).fill("paid"));
});

test("lets later passes end without waiting for a bank that hangs, or adding to its questions", async () => {
  const shop = await openWithHangingBank();
  const first = shop.after(MINUTE);
  await shop.full;
  await shop.atBank(await shop.start());
  expect(await shop.after(MINUTE)).toMatchObject({ asked: 1 });
  expect(shop.changes).toMatchObject([{ account: "card", status: "paid" }]);
  expect(shop.questions()).toBe(2);
  shop.answer();
  await first;
});

test("ends a pass ten seconds into a bank's silence, and still books its late answers", async () => {
  const shop = await openWithHangingBank();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const pass = shop.after(MINUTE);
  await shop.full;
  vi.advanceTimersByTime(10 * SECOND);
  vi.useRealTimers();
  expect(await pass).toEqual({ asked: 2, told: 0 });

  shop.answer();
  await shop.payments.close();
  expect(shop.changes.map(({ status }) => status)).toEqual(Array(5).fill("paid"));
});
