import { expect, test, vi } from "vitest";
import type { BoricaFault } from "../src/index.ts";
import { Merchant, outcome } from "./merchant.ts";

const shop = new Merchant();

test("drop_reply refunds and then hangs up", async () => {
  const sale = await shop.pay();
  shop.bank.inject({ fault: "drop_reply", call: "refund" });
  expect(outcome(await shop.status(sale))).toBe("0 00");
  await expect(shop.followUp("24", sale)).rejects.toThrow("fetch failed");
  expect(outcome(await shop.status(sale, "24"))).toBe("0 00");
  expect(shop.books()).toEqual(["sale 4990", "refund 4990"]);
});

test("drop_reply charges a shopper who then gets nothing", async () => {
  shop.bank.inject({ fault: "drop_reply", call: "sale" });
  await expect(shop.pay()).rejects.toThrow("dropped the connection");
  expect(shop.books()).toEqual(["sale 4990"]);
});

test("drop_request hangs up without acting, and is logged", async () => {
  const form = shop.followUpForm("24", await shop.pay());
  shop.bank.inject({ fault: "drop_request" });
  await expect(shop.send(form)).rejects.toThrow("fetch failed");
  expect(shop.bank.requests().at(-1)?.fields).toEqual(form);
  expect(outcome(await shop.send(form))).toBe("0 00");
});

test("html_error answers with an unsigned page without acting", async () => {
  const form = shop.followUpForm("24", await shop.pay());
  shop.bank.inject({ fault: "html_error", rc: "-6" });
  const page = await (await shop.post(form)).text();
  expect(page).toMatch(/^Error message: /m);
  expect(page).toContain('name="RC" value="-6"');
  expect(page).not.toContain("P_SIGN");
  expect(outcome(await shop.send(form))).toBe("0 00");
});

test.each([
  [undefined, "2 05"],
  ["-4", "3 -4"],
])("decline with rc %s uses up the one try", async (rc, expected) => {
  const sale = await shop.pay();
  shop.bank.inject({ fault: "decline", rc });
  expect(outcome(await shop.status(sale))).toBe("0 00");
  expect(outcome(await shop.followUp("24", sale))).toBe(expected);
  expect(outcome(await shop.followUp("24", sale))).toBe("3 -21");
  expect(shop.books()).toEqual(["sale 4990"]);
});

test.each([
  [{ rc: "51" }, "2 51", "6 -32"],
  [{ rc: "-30" }, "3 -30", "0 00"],
  [{ rc: "65", action: "21" }, "21 65", "0 00"],
])("a sale declined with %j gives %s, then %s", async (options, first, second) => {
  const form = shop.form();
  shop.bank.inject({ fault: "decline", ...options });
  expect(outcome(await shop.pay(form))).toBe(first);
  expect(outcome(await shop.pay(form))).toBe(second);
});

test("delay acts first and holds the reply", async () => {
  const sale = await shop.pay();
  shop.bank.inject({ fault: "delay", delayMs: 2000 });
  const refund = shop.followUp("24", sale);
  await vi.waitFor(() => {
    expect(shop.books()).toContain("refund 4990");
  });
  expect(await Promise.race([refund.then(() => "refund"), shop.status(sale).then(() => "status")])).toBe("status");
  expect(outcome(await refund)).toBe("0 00");
});

test("a fault strikes its own ORDER, as many times as asked", async () => {
  const [struck, spared] = [await shop.pay(), await shop.pay()];
  shop.bank.inject({ fault: "decline", call: "status", order: struck.ORDER, times: 2 });
  const codes = [];
  for (const sale of [spared, struck, struck, struck]) codes.push((await shop.status(sale)).RC);
  expect(codes).toEqual(["00", "-17", "-17", "00"]);
});

test("clearFaults ends an endless fault", async () => {
  shop.bank.inject({ fault: "html_error", times: Infinity });
  await expect(shop.pay()).rejects.toThrow("RC -48");
  await expect(shop.pay()).rejects.toThrow("RC -48");
  shop.bank.clearFaults();
  expect(outcome(await shop.pay())).toBe("0 00");
});

test("pay uses up a return fault and names it", async () => {
  shop.bank.inject({ fault: "lose_return" });
  expect((await shop.bank.pay(shop.form())).fault).toBe("lose_return");
  expect(await shop.bank.pay(shop.form())).not.toHaveProperty("fault");
});

test.each<[BoricaFault, string]>([
  [{ fault: "delay" }, "delayMs"],
  [{ fault: "lose_return", call: "refund" }, "sale or authorize"],
  [{ fault: "decline", rc: "00" }, "rc must"],
  [{ fault: "decline", action: "0" }, "action must"],
  [{ fault: "decline", call: "status", rc: "05" }, "negative"],
  [{ fault: "drop_reply", order: "42" }, "6 digits"],
  [{ fault: "drop_reply", times: 0 }, "times"],
])("%j is refused", (fault, message) => {
  expect(() => {
    shop.bank.inject(fault);
  }).toThrow(message);
});
