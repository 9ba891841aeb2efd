import type { Filters } from "@stotinka/core/internal/office";
import { boricaCards } from "@stotinka/sandbox";
import { expect, test } from "vitest";
import { useBoricaShops } from "../support/borica-shop.ts";
import { onEveryDatabase } from "../support/every-database.ts";
import { FAILED, openScriptedShop, SUCCEEDED } from "../support/scripted-shop.ts";
import { DAY, HOUR, MINUTE, times, verdict } from "../support/shop.ts";
import { bytesOf, deskOf, formFor, press } from "./desk.ts";

const openOn = useBoricaShops();

onEveryDatabase("the back office", (createDatabase) => {
  async function open() {
    const shop = await openOn({ database: await createDatabase() });
    const desk = deskOf(shop);
    const found = async (query: Filters, at = desk) => (await at.list(query)).items.map(({ reference }) => reference);
    return { ...shop, desk, found };
  }

  test("finds a payment by whatever a merchant has in hand", async () => {
    const shop = await open();
    const payment = await shop.paid({ reference: "cart_A7", description: "Поръчка №1042, 3 броя", amount: 124990 });
    await shop.paid({ reference: "order-4990", amount: 1000 });
    await shop.start({ reference: "cheap", amount: 4990 });
    const { id, gatewayReference } = payment.operations[0] ?? {};
    for (const search of [
      ...["cart_A7", " cart_A7\u200e\n", "1042", "#1042", "№ 1042", "поръчка 1042, 3 БРОЯ"],
      ...["1249,90", "1249.9", "1 249,90", "1\u00a0249,90 €", "€1,249.90", "1.249,90", "1249.90 eur"],
      ...[payment.id, payment.id.toUpperCase(), id, gatewayReference ?? "none"],
    ]) {
      expect(await shop.found({ search }), search).toEqual(["cart_A7"]);
    }
    expect(await shop.found({ search: "49,90" })).toEqual(["cheap"]);
    for (const search of ["4990", "10", "10,00", "ORDER-4990"]) {
      expect(await shop.found({ search }), search).toEqual(["order-4990"]);
    }
    for (const search of ["%", "' or 1=1 --", "a\u0000b", "1249,91", "🎁"]) {
      expect(await shop.found({ search }), search).toEqual([]);
    }

    const orders = {
      search: (text: string) => (text === "#77" ? ["cart_A7"] : []),
      referencesOf: (order: string) => (order === "order_01" ? ["cart_A7"] : []),
      describe: () => new Map([[payment.id, { name: "#77", url: "/orders/order_01" }]]),
    };
    const desk = deskOf(shop, { orders });
    expect((await desk.list({ search: "#77" })).items).toMatchObject([{ order: { name: "#77" } }]);
    expect(await desk.order({ id: "order_01" })).toMatchObject([{ id: payment.id, status: { code: "paid" } }]);
  });

  test("finds a payment by its corrected description, and no longer by the first", async () => {
    const shop = await open();
    await shop.start({ reference: "cart", description: "Order 1042" });
    await shop.start({ reference: "cart", description: "Order 2084" });
    expect([await shop.found({ search: "1042" }), await shop.found({ search: "2084" })]).toEqual([[], ["cart"]]);
  });

  test("filters by status, account and day, and knows of an expiry before the job does", async () => {
    const shop = await open();
    shop.accounts.set("other", shop.gateway());
    await shop.start({ reference: "seen" });
    await shop.after(DAY);
    await shop.start({ reference: "unseen", account: "other" });
    shop.clock.advance(DAY);
    await shop.paid({ reference: "paid" });
    await shop.paid({ reference: "held", capture: "manual" });
    await shop.payments.refund((await shop.paid({ reference: "refunded" })).id, { key: "r" });
    await shop.payments.cancel((await shop.start({ reference: "cancelled" })).id);
    await shop.start({ reference: "open" });

    for (const status of ["paid", "refunded", "cancelled", "open"]) {
      expect(await shop.found({ status })).toEqual([status]);
    }
    expect(await shop.found({ status: "authorized", search: "49,90" })).toEqual(["held"]);
    expect(await shop.found({ status: "expired" })).toEqual(["unseen", "seen"]);
    expect(await shop.found({ account: "other", status: "", search: "", from: "" })).toEqual(["unseen"]);
    const { accounts, periods } = await shop.desk.setup();
    expect(accounts.map(({ value }) => value)).toEqual(["card", "other"]);
    expect(await shop.found({ from: periods[0]?.from, to: periods[0]?.to })).toHaveLength(5);
    const yesterday = new Date(shop.clock.now().getTime() - DAY).toISOString().slice(0, 10);
    expect(await shop.found({ to: yesterday })).toEqual(["unseen", "seen"]);
  });

  test("pages through several scopes without a gap or a repeat while payments arrive", async () => {
    const shop = await open();
    const started: string[] = [];
    for (let index = 0; index < 11; index++) {
      started.unshift((await shop.start({ reference: `r${index}`, scope: index % 3 === 0 ? "a" : "b" })).id);
      if (index % 4 === 0) shop.clock.advance(MINUTE);
    }
    for (const [scopes, search] of [
      [["a", "b", "a"], ""],
      ["all", "49,90"],
    ] as const) {
      const desk = deskOf(shop, { scopes });
      const seen: string[] = [];
      const late: string[] = [];
      let cursor: string | null = "";
      while (cursor !== null) {
        const { items, next } = await desk.list({ cursor, limit: 3, search });
        seen.push(...items.map(({ id }) => id));
        cursor = next;
        shop.clock.advance(1);
        late.unshift((await shop.start({ reference: `late${started.length}-${seen.length}`, scope: "a" })).id);
      }
      expect(seen).toEqual(started);
      started.unshift(...late);
    }
  });

  test("shows nothing of another shop, and does nothing to it", async () => {
    const shop = await open();
    const theirs = await shop.paidTwice({ scope: "shop" });
    const owner = deskOf(shop, { scopes: ["shop"] });
    const form = formFor(await owner.detail(theirs), "send_back");
    const { id, gatewayReference } = theirs.operations[0] ?? {};
    for (const scopes of [["shop ", "SHOP", ""], []]) {
      const desk = deskOf(shop, { scopes });
      for (const search of ["", theirs.id, id, gatewayReference ?? "", "order-1", "49,90", "1"]) {
        expect(await shop.found({ search }, owner)).toEqual(["order-1"]);
        expect(await shop.found({ search }, desk)).toEqual([]);
      }
      expect(await verdict(desk.detail(theirs))).toBe("not_found");
      expect(await verdict(desk.act(form))).toBe("not_found");
      expect(await desk.order({ id: "order-1" })).toEqual([]);
      expect([(await desk.count()).count, (await desk.reviews()).items]).toEqual([0, []]);
      expect((await desk.setup()).accounts).toEqual([]);
      expect((await desk.overview()).figures.map(({ count }) => count)).toEqual([0, 0, 0]);
      expect((await bytesOf(desk.export({ format: "csv" }))).toString()).not.toContain("order-1");
    }
    expect(shop.books()).toEqual(["sale 4990", "sale 4990"]);
  });

  test("counts and pages the open reviews, and a form sent six times from two instances refunds once", async () => {
    const shop = await open();
    const first = await shop.paidTwice();
    for (const reference of ["b", "c"]) await shop.paidAfterCancel({ reference });
    expect(await shop.desk.count()).toEqual({ count: 3, text: "3 cases need review" });
    const page = await shop.desk.reviews({ limit: 2 });
    const rest = await shop.desk.reviews({ limit: 2, cursor: page.next ?? "" });
    expect([...page.items, ...rest.items].map(({ payment }) => payment.reference)).toEqual(["c", "b", "order-1"]);
    expect(rest.next).toBeNull();

    const second = deskOf({ payments: await shop.another() });
    const form = formFor(await shop.desk.detail(first), "send_back");
    await times(6, (index) => (index % 2 === 0 ? shop.desk : second).act(form));
    expect(shop.sent("24")).toHaveLength(1);
    const again = formFor(await shop.desk.detail({ id: page.items[0]?.payment.id ?? "" }), "apply");
    await times(4, (index) => (index % 2 === 0 ? shop.desk : second).act(again));
    const { payment } = await press(shop.desk, { id: again.payment }, "close", { note: "Задържано 🎁" });
    expect(payment.timeline.filter(({ by }) => by === "Мария").map(({ text }) => text)).toEqual([null, "Задържано 🎁"]);
    expect(await shop.desk.count()).toEqual({ count: 1, text: "1 case needs review" });
  });

  test("names the commonest declines, and the money of shoppers who never came back", async () => {
    const shop = await open();
    await shop.paid({ amount: 99_999_999_99 });
    await shop.atBank(await shop.start({ reference: "left", amount: 1250 }));
    const unlucky = await shop.start({ reference: "unlucky" });
    for (const card of ["declined", "unavailable", "declined"] as const) {
      await shop.pay(unlucky, { card: boricaCards[card] });
    }
    await shop.after(2 * MINUTE);
    const { figures, declines, notice, warnings } = await shop.desk.overview();
    expect(figures).toMatchObject([
      { code: "paid", count: 2, amounts: [{ text: "100,000,012.49 EUR" }] },
      { code: "failed", count: 3 },
      { code: "recovered", count: 1, amounts: [{ amount: 1250 }] },
    ]);
    expect(declines).toEqual([
      { text: expect.stringMatching(/^Declined by the issuer.*\(04\)$/), count: 2, share: "67%" },
      { text: expect.stringMatching(/\(91\)$/), count: 1, share: "33%" },
    ]);
    expect(notice).toMatch(/test payments/);
    expect(warnings).toEqual([]);
  });

  test("counts each day by the admin's clock, and keeps currencies and test money apart", async () => {
    const database = await createDatabase();
    const shop = await openScriptedShop({ database }, { environment: "production" });
    const trial = await openScriptedShop({ database });
    await (await trial.attempt(await trial.start({ reference: "trial" }))).notify(SUCCEEDED);
    async function pay(reference: string, currency: string, outcome = SUCCEEDED) {
      await (await shop.attempt(await shop.start({ reference, currency }))).notify(outcome);
    }
    shop.clock.advance(13 * HOUR - 1);
    await pay("before midnight in Sofia", "EUR");
    shop.clock.advance(1);
    await pay("euros", "EUR");
    await pay("yen", "JPY");
    await pay("refused", "EUR", FAILED);

    const dates = { from: "2026-03-02", to: "2026-03-03" };
    const counts = async (timeZone: string) =>
      (await deskOf(shop, { timeZone }).overview(dates)).days.map(({ paid, failed }) => `${paid}/${failed}`);
    expect(await counts("Europe/Sofia")).toEqual(["1/0", "2/1"]);
    expect(await counts("America/New_York")).toEqual(["3/1", "0/0"]);
    expect(await counts("Asia/Kathmandu")).toEqual(["0/0", "3/1"]);
    const { figures, notice } = await deskOf(shop).overview(dates);
    expect(figures[0]?.amounts.map(({ text }) => text)).toEqual(["99.80 EUR", "4,990 JPY"]);
    expect(notice).toBe("Test payments are left out.");
    expect((await deskOf(shop).list({ from: "2026-03-03" })).items).toHaveLength(3);
  });
});
