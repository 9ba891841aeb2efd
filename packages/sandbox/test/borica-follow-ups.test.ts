import { expect, test } from "vitest";
import { boricaCards } from "../src/index.ts";
import { DAY, Merchant, outcome } from "./merchant.ts";

const shop = new Merchant();
const [SALE, HOLD, CAPTURE, RELEASE, REFUND] = ["1", "12", "21", "22", "24"] as const;
const paid = (TRTYPE: string) => shop.pay(shop.form({ TRTYPE }));
const PAIRS = [
  ["capture", HOLD, CAPTURE],
  ["void", HOLD, RELEASE],
  ["refund", SALE, REFUND],
] as const;

test.each(PAIRS)("a full %s works once, and is found under its own NONCE", async (kind, first, second) => {
  const original = await paid(first);
  const form = shop.followUpForm(second, original);
  const expected = {
    ACTION: "0",
    RC: "00",
    AMOUNT: "49.90",
    RRN: original.RRN,
    INT_REF: original.INT_REF,
    NONCE: form.NONCE,
  };
  expect(await shop.send(form)).toMatchObject({ ...expected, TRTYPE: second });
  expect(outcome(await shop.send(form))).toBe("1 00");
  expect(outcome(await shop.followUp(second, original))).toBe("3 -21");
  expect(await shop.status(original, second)).toMatchObject(expected);
  expect(outcome(await shop.status(original, first))).toBe("0 00");
  expect(shop.books().slice(1)).toEqual([`${kind} 4990`]);
  expect(shop.bank.movements().at(-1)?.cardholderName).toBe("MARIA PETROVA");
});

test.each(PAIRS)("a %s of too much fails and uses up the try", async (_, first, second) => {
  const original = await paid(first);
  expect(outcome(await shop.followUp(second, original, { AMOUNT: "49.91" }))).toBe("2 13");
  expect(outcome(await shop.followUp(second, original))).toBe("3 -21");
  expect(outcome(await shop.status(original, second))).toBe("2 13");
  expect(shop.books()).toHaveLength(1);
});

test.each(PAIRS)("a %s has 30 days", async (_, first, second) => {
  const [early, late] = [await paid(first), await paid(first)];
  shop.wait(30 * DAY);
  expect(outcome(await shop.followUp(second, early))).toBe("0 00");
  shop.wait(1000);
  expect(outcome(await shop.followUp(second, late))).toBe("2 95");
});

test("a partial refund answers with the amount left, and books the amount sent back", async () => {
  const sale = await paid(SALE);
  expect((await shop.followUp(REFUND, sale, { AMOUNT: "10.00" })).AMOUNT).toBe("39.90");
  expect((await shop.status(sale, REFUND)).AMOUNT).toBe("39.90");
  expect(outcome(await shop.followUp(REFUND, sale, { AMOUNT: "10.00" }))).toBe("3 -21");
  expect(shop.books()).toEqual(["sale 4990", "refund 1000"]);
});

test("a hold can be refunded only once captured, and only as far as captured", async () => {
  const [hold, other] = [await paid(HOLD), await paid(HOLD)];
  expect(outcome(await shop.followUp(REFUND, hold))).toBe("3 -23");
  expect(outcome(await shop.followUp(REFUND, await shop.followUp(CAPTURE, hold, { AMOUNT: "20.00" })))).toBe("0 00");
  await shop.followUp(CAPTURE, other, { AMOUNT: "20.00" });
  expect(outcome(await shop.followUp(REFUND, other, { AMOUNT: "20.01" }))).toBe("2 13");
  expect(shop.books().slice(2)).toEqual(["capture 2000", "refund 2000", "capture 2000"]);
});

test("a hold cannot be released in part", async () => {
  expect(outcome(await shop.followUp(RELEASE, await paid(HOLD), { AMOUNT: "49.89" }))).toBe("2 13");
});

test.each([
  [CAPTURE, RELEASE],
  [RELEASE, CAPTURE],
])("type %s rules out type %s", async (first, second) => {
  const hold = await paid(HOLD);
  await shop.followUp(first, hold);
  expect(outcome(await shop.followUp(second, hold))).toBe("2 12");
});

test("a hold whose capture failed can be released", async () => {
  const hold = await paid(HOLD);
  await shop.followUp(CAPTURE, hold, { AMOUNT: "99.00" });
  expect(outcome(await shop.followUp(RELEASE, hold))).toBe("0 00");
});

test("a sale cannot be captured, nor a declined one refunded", async () => {
  expect(outcome(await shop.followUp(CAPTURE, await paid(SALE)))).toBe("3 -23");
  const declined = await shop.pay(shop.form(), { card: boricaCards.declined });
  expect(outcome(await shop.followUp(REFUND, declined))).toBe("3 -23");
});

test.each([
  [{ RRN: undefined }, "-1"],
  [{ RRN: "999999999999" }, "-15"],
  [{ ORDER: "999999" }, "-15"],
  [{ INT_REF: "0".repeat(16) }, "-24"],
  [{ TIMESTAMP: "20260701080000" }, "-20"],
  [{ P_SIGN: "A".repeat(512) }, "-17"],
])("a refund refused for %j keeps its try", async (changes, rc) => {
  const sale = await paid(SALE);
  expect(outcome(await shop.followUp(REFUND, sale, changes))).toBe(`3 ${rc}`);
  expect(outcome(await shop.status(sale, REFUND))).toBe("3 -24");
  expect(outcome(await shop.followUp(REFUND, sale))).toBe("0 00");
});

test("two sales that had one ORDER on different days are refunded apart", async () => {
  const older = await paid(SALE);
  shop.wait(DAY);
  const newer = await shop.pay(shop.form({ ORDER: older.ORDER, AMOUNT: "5.00" }));
  await shop.followUp(REFUND, older);
  await shop.followUp(REFUND, newer);
  expect(shop.books().slice(2)).toEqual(["refund 4990", "refund 500"]);
});
