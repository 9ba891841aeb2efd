import { type Payment, type PaymentEvent, type PaymentsOptions, createPayments } from "@stotinka/core";
import { HOUR, MINUTE } from "@stotinka/core/internal";
import { describe, expect, onTestFinished, test } from "vitest";
import { definitionsOf, restore } from "../storage/dump.ts";
import { fixturesOf } from "../storage/fixtures.ts";
import { ORDER, OWNER, PUBLIC_URL } from "../storage/ledger-story.ts";
import { IBAN, accountsOf } from "../storage/merchant.ts";
import { formOf, visit } from "../storage/shopper.ts";
import { EDITED, expectWhole, migrateLater, openFixture } from "./fixture.ts";

async function open(database: string, options: Partial<PaymentsOptions> = {}) {
  const payments = await createPayments({ database, publicUrl: PUBLIC_URL, accounts: {}, ...options });
  onTestFinished(payments.close);
  return payments;
}

function summary({ status, captured, refunded, operations, reviews, invoice }: Payment) {
  const pending = operations.filter(({ state }) => state === "pending").map(({ kind }) => `pending ${kind}`);
  const invoiced = invoice ? [`invoice ${invoice.state}`] : [];
  return [`${status} ${captured} ${refunded}`, ...pending, ...reviews.map(({ code }) => code), ...invoiced].join(", ");
}

export function describeLedgers(create: () => Promise<string>) {
  describe.each(fixturesOf("ledger"))("$name", ({ folder }) => {
    async function stored() {
      const database = await create();
      await restore(database, folder, "ledger");
      return database;
    }

    test("opens whole, and its unfinished work is finished", async () => {
      const { sandbox, readings, held } = await openFixture(folder);
      const { borica, infopay, bankart, comfino, costplus, clock } = sandbox;
      const [changes, events]: [Payment[], PaymentEvent[]] = [[], []];
      const payments = await open(await stored(), {
        accounts: accountsOf(sandbox, held.credentials),
        now: clock.now,
        onChange: (payment) => void changes.push(payment),
        onEvent: (event) => void events.push(event),
      });
      const id = (reference: string) => readings.find((each) => each.reference === reference)?.id ?? "";
      const get = (reference: string) => payments.get(id(reference));
      async function office(call: string) {
        const admin = { name: "Ана", scopes: "all", may: ["read"] } as const;
        return (await payments.office.handle(new Request(`${PUBLIC_URL}/${call}`), admin)).text();
      }
      const moved = () => [borica, bankart, comfino, costplus].map((gateway) => gateway.movements());
      const before = moved();

      await expectWhole(payments, readings);
      expect([...new Set(readings.map(({ status }) => status))].sort().join(" ")).toBe(
        "authorized cancelled expired open paid processing refunded registered voided",
      );
      const unfinished = [
        "invoice-unsent",
        "refund-to-approve",
        "capture-unanswered",
        "refund-unanswered",
        "return-lost",
      ];
      expect
        .soft((await Promise.all(unfinished.map(get))).map(summary))
        .toEqual([
          "paid 4990 0, invoice pending",
          "paid 4990 0, pending refund, invoice issued",
          "authorized 0 0, pending capture",
          "paid 4990 0, pending refund",
          "open 0 0, pending sale",
        ]);
      expect(JSON.parse(JSON.stringify(await payments.cards.list(OWNER)))).toMatchObject(held.cards);
      for (const search of ["1042", "1234.56", "поръчка 1042"])
        expect(await office(`list?search=${search}`)).toContain(id("paid"));
      expect(await office("list?status=voided")).toContain(id("voided"));
      expect(await office("reviews")).toContain(id("paid-twice"));
      expect(await office(`detail?id=${id("resolved")}`)).toContain("Shipped after all.");

      // A program that repeats what it asked before the upgrade.
      await payments.refund(id("partly-refunded"), { key: "part", amount: 990 });
      await expect(payments.refund(id("card-saved"), { key: "part" })).rejects.toThrow("key_conflict");
      expect((await payments.start({ ...ORDER, account: "borica", reference: "open" })).id).toBe(id("open"));
      expect(moved()).toEqual(before);

      // Shoppers go on with the forms and links that they had.
      for (const form of [held.form, await formOf(payments, await get("open"))]) {
        const { url, fields } = await borica.pay(form);
        expect((await visit(payments, url, fields)).headers.get("location")).toContain(ORDER.returnUrl);
      }
      const here = (link: string) => sandbox.url + new URL(link).pathname;
      infopay.approve(here(held.links.bank));
      await bankart.pay(here(held.links.card));
      await costplus.pay(here(held.links.wallet));
      await comfino.pay(here(held.links.loan));
      const { instructions } = (await get("transfer-awaited")).operations[0] ?? {};
      infopay.credit({ iban: IBAN, amount: ORDER.amount, text: instructions?.reference ?? "" });

      // So does the merchant.
      infopay.approveOutgoing(here((await get("refund-to-approve")).operations[1]?.approvalUrl ?? ""));
      await payments.capture(id("authorized"), { key: "capture-later" });
      await payments.refund(id("paid"), { key: "refund-later", amount: 456 });
      await payments.refund(id("partly-refunded"), { key: "rest" });
      await payments.refund(id("refund-reserved"), { key: "reserved" });
      await payments.refund(id("paid-twice"), { key: "twice", operation: (await get("paid-twice")).charges[1]?.id });
      await payments.resolve(id("charged-back"), { code: "chargeback", note: "Accepted." });
      await payments.refund(id("refused"), { key: "sold-out" });
      const charge = { card: held.cards[0].id, key: "april", reference: "april", amount: 1500, currency: "EUR" };
      expect(summary(await payments.cards.charge({ ...OWNER, ...charge }))).toBe("paid 1500 0");

      for (const ms of [10 * MINUTE, 6 * HOUR, 6 * HOUR]) {
        clock.advance(ms);
        await payments.reconcile();
      }
      const all = await Promise.all(readings.map((each) => payments.get(each.id)));
      const named = all.map((each) => [each.amount === 0 ? "registered" : each.reference, summary(each)]);
      expect.soft(Object.fromEntries(named)).toEqual({
        expired: "expired 0 0",
        cancelled: "cancelled 0 0",
        paid: "paid 123456 456",
        refunded: "refunded 4990 4990",
        voided: "voided 0 0",
        authorized: "paid 4990 0",
        "partly-refunded": "refunded 4990 4990",
        "paid-twice": "paid 9980 4990",
        refused: "refunded 4990 4990",
        resolved: "paid 4990 0",
        "charged-back": "paid 4990 0",
        "card-saved": "paid 4990 0",
        registered: "registered 0 0",
        "refund-to-approve": "refunded 4990 4990, invoice issued",
        "transfer-awaited": "paid 4990 0, invoice issued",
        "invoice-unsent": "paid 4990 0, invoice issued",
        "loan-undecided": "paid 4990 0",
        open: "paid 4990 0",
        untold: "paid 4990 0",
        "return-lost": "paid 4990 0",
        "at-borica": "paid 4990 0",
        "at-infopay": "paid 4990 0, invoice issued",
        "at-bankart": "paid 4990 0",
        "at-costplus": "paid 4990 0",
        "capture-unanswered": "paid 3000 0",
        "refund-unanswered": "refunded 4990 4990",
        "refund-reserved": "refunded 4990 4990",
      });

      // The shop hears what it had yet to, and nothing that it had heard.
      const heard = changes.map(({ reference }) => reference);
      expect([heard.includes("untold"), heard.includes("refunded")]).toEqual([true, false]);
      expect(events).toContainEqual(expect.objectContaining({ reference: "untold", type: "sale.succeeded" }));

      // The gateways' own books agree: nothing was sent twice, and no number was used twice.
      const since = moved().map((movements, index) =>
        movements
          .slice(before[index]?.length)
          .map(({ kind, amount }) => `${kind} ${amount}`)
          .sort(),
      );
      expect
        .soft(since)
        .toEqual([
          ["capture 4990", "refund 456", "refund 4990", "refund 4990", "sale 4990", "sale 4990"],
          ["refund 4000", "refund 4990", "sale 1500", "sale 4990"],
          ["sale 4990"],
          ["sale 4990"],
        ]);
      const { invoices, moneyOut } = infopay.books();
      expect(invoices.map(({ number }) => Number(number)).sort()).toEqual([41, 42, 43, 44]);
      expect([moneyOut.length, bankart.storedCards().length]).toEqual([1, 1]);
    });

    test("ends with the tables of a new ledger, and is refused once it needs a newer release", async () => {
      const [upgraded, fresh] = [await stored(), await create()];
      for (const database of [upgraded, fresh]) await open(database);
      expect(await definitionsOf(upgraded), EDITED).toBe(await definitionsOf(fresh));

      await migrateLater(upgraded, "stotinka_migrations", 900, 1, "0.1.0");
      await open(upgraded, { migrate: false });
      await migrateLater(upgraded, "stotinka_migrations", 901, 901, "9.1.0");
      await migrateLater(upgraded, "stotinka_migrations", 902, 1, "0.1.0");
      for (const migrate of [true, false]) {
        await expect(open(upgraded, { migrate })).rejects.toThrow(
          "ledger_too_new: this ledger was migrated by a later release. Upgrade @stotinka/core to 9.1.0 or newer.",
        );
      }
    });
  });
}
