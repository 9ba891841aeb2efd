import { describe, expect, onTestFinished, test, vi } from "vitest";
import { useComfinoShops } from "../support/comfino-shop.ts";
import { MINUTE, states } from "../support/shop.ts";
import { comfino } from "../support/insides.ts";

const open = useComfinoShops();

describe.each([
  ["where orders can be read", true],
  ["on notifications alone", false],
])("%s", (_, readsOrders) => {
  async function granted() {
    const shop = await open({ merchant: { readsOrders } });
    const payment = await shop.granted();
    const summary = async () => {
      const now = await shop.read(payment);
      return [now.status, states(now).slice(1), now.reviews.map(({ code }) => code)];
    };
    return { ...shop, payment, summary, cancelLoan: (key = "v") => shop.payments.void(payment.id, { key }) };
  }

  test("a void cancels a granted loan once, and neither its echo nor a late grant changes that", async () => {
    const shop = await granted();
    await shop.cancelLoan();
    await shop.cancelLoan();
    for (const status of ["CANCELLED_BY_SHOP", "ACCEPTED"]) expect(await shop.notify(shop.payment, status)).toBe(200);
    expect(await shop.summary()).toEqual(["voided", ["void succeeded"], []]);
    expect([shop.books(), shop.sent("cancelOrder").length]).toEqual([["sale 150000", "void 150000"], 1]);
  });

  test("a void whose reply is lost is not taken for refused, and its echo settles it", async () => {
    const shop = await granted();
    shop.lender.notifications.setMode("lose");
    shop.lender.inject({ fault: "drop_reply", call: "cancelOrder" });
    expect(states(await shop.cancelLoan()).at(-1)).toBe(readsOrders ? "void succeeded" : "void pending");
    await shop.after(MINUTE);
    await shop.notify(shop.payment, "CANCELLED_BY_SHOP");
    expect(await shop.summary()).toEqual(["voided", ["void succeeded"], []]);
  });

  test("a void that never arrived is sent again", async () => {
    const shop = await granted();
    shop.lender.notifications.setMode("lose");
    shop.lender.inject({ fault: "drop_request", call: "cancelOrder", times: 3 });
    expect(states(await shop.cancelLoan()).at(-1)).toBe("void pending");
    await shop.after(MINUTE);
    expect([await shop.summary(), shop.atComfino()]).toEqual([
      ["voided", ["void succeeded"], []],
      ["CANCELLED_BY_SHOP"],
    ]);
  });

  test("a void that the payout overtakes fails before a person", async () => {
    const shop = await granted();
    shop.lender.inject({ fault: "http_error", status: 500, call: "cancelOrder" });
    await shop.cancelLoan();
    await shop.lender.payOut(shop.payment.link);
    await shop.after(MINUTE);
    expect(await shop.summary()).toEqual(["paid", ["void failed"], ["operation_failed"]]);
  });

  test("a loan that is paid out stays paid, whether or not the shop has heard", async () => {
    const shop = await granted();
    shop.lender.notifications.setMode("lose");
    await shop.lender.payOut(shop.payment.link);
    await shop.cancelLoan();
    expect(await shop.summary()).toEqual(["paid", ["void failed"], ["operation_failed"]]);
    await shop.notify(shop.payment, "PAID");
    await expect(shop.cancelLoan("again")).rejects.toThrow("too_late: Comfino has paid this loan out");
    expect(shop.sent("cancelOrder")).toHaveLength(1);
  });

  test.each(["CANCELLED", "CANCELLED_BY_SHOP", "RESIGN", "REJECTED"])(
    "%s after the grant is booked once, and comes before a person",
    async (status) => {
      const shop = await granted();
      shop.clock.advance(MINUTE);
      await shop.lender.setStatus(shop.payment.link, status);
      await shop.notify(shop.payment, status);
      expect(await shop.summary()).toEqual(["voided", ["void succeeded"], ["payment_withdrawn"]]);
      expect((await shop.read(shop.payment)).operations[1]?.reason?.code).toBe(status);
      expect(shop.sent("cancelOrder")).toEqual([]);
    },
  );
});

test("refuses a refund, with the reason", async () => {
  const shop = await open();
  const { id } = await shop.granted();
  await expect(shop.payments.refund(id, { key: "r" })).rejects.toThrow("unsupported: Comfino has no refund.");
});

test("a payout of a cancelled loan leaves the order cancelled, and is not passed over in silence", async () => {
  const shop = await open();
  const payment = await shop.granted();
  await shop.payments.void(payment.id, { key: "v" });
  await shop.lender.setStatus(payment.link, "PAID");
  expect(await shop.status(payment)).toBe("voided");
  expect((await shop.read(payment)).reviews).toMatchObject([
    { code: "outcome_unknown", message: expect.stringContaining("Check that the money goes back") },
  ]);
});

test("a payout that is heard of after the shopper's withdrawal says that the money must go back", async () => {
  const shop = await open({ merchant: { readsOrders: false } });
  const payment = await shop.granted();
  await shop.lender.setStatus(payment.link, "RESIGN");
  await shop.lender.setStatus(payment.link, "PAID");
  expect((await shop.read(payment)).reviews).toMatchObject([
    { code: "payment_withdrawn" },
    { code: "payment_withdrawn", message: expect.stringContaining("Check that the money goes back") as string },
  ]);
});

test("the longest call ends within 30 seconds, whatever the options allow", async () => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const late = [
    [7900, Response.json({ orderId: "op", status: "CREATED" })],
    [11_900, Response.json({}, { status: 400 })],
  ] as const;
  let calls = 0;
  const fetch = (_: string, { signal }: RequestInit) =>
    new Promise<Response>((resolve, reject) => {
      const reply = late[calls++];
      if (reply !== undefined) setTimeout(resolve, reply[0], reply[1]);
      signal?.addEventListener("abort", reject);
    });
  const gateway = comfino({ environment: "test", apiKey: "k", timeoutMs: 60_000, tries: 10, fetch });
  const operation = { id: "op", kind: "sale", state: "pending", details: {} };
  let outcome: unknown;
  void gateway.withdraw?.({ operation, family: [operation], now: 0 } as never).then((given) => (outcome = given));
  await vi.advanceTimersByTimeAsync(30_000);
  expect([calls, outcome]).toEqual([3, { state: "pending" }]);
});
