import { boricaCards } from "@stotinka/sandbox";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { deskOf, formFor, maria } from "../office/desk.ts";
import { HOUR, SECOND } from "../support/shop.ts";
import { anyText, editText, mutate, mutation, oneOf, place } from "./mutations.ts";
import { expectHidden, forAll } from "./property.ts";
import { ACCOUNTS, openFullShop } from "./shop.ts";
import { type Sent, listen, sendRaw } from "./wire.ts";

/** Every gateway has one payment that is made, and one whose shopper is still at the bank. */
async function openBusyShop() {
  const shop = await openFullShop();
  const { origin } = shop.payments;
  const spy = vi.spyOn(globalThis, "fetch");
  const pairs = [];
  for (const account of ACCOUNTS) {
    const paid = await shop.setOut(account);
    await paid.finish();
    await shop.after(account === "transfer" ? 6 * HOUR : 60 * SECOND);
    pairs.push({ account, paid, open: await shop.setOut(account) });
  }
  const overheard = spy.mock.calls.flatMap(([url, { method = "GET", headers, body } = {}]): Sent[] => {
    if (typeof url !== "string" || !url.startsWith(origin)) return [];
    const sent = {
      headers: Object.fromEntries(new Headers(headers)),
      body: (body as string | URLSearchParams | undefined)?.toString() ?? "",
    };
    return [{ origin, method, path: url.slice(origin.length), ...sent }];
  });
  spy.mockRestore();
  const payments = pairs.flatMap(({ paid, open }) => [paid, open]);

  async function money() {
    const ledger = await Promise.all(payments.map(shop.read));
    return {
      ledger: ledger.map(({ authorized, captured, refunded }) => authorized + captured - refunded),
      books: shop.books(),
    };
  }
  const before = structuredClone(await money());
  expect(before.ledger).toEqual(ACCOUNTS.flatMap(() => [150_000, 0]));

  return {
    ...{ ...shop, origin, pairs, overheard },
    async survives(sent: Sent) {
      shop.clock.advance(SECOND);
      const { status, shown } = await sendRaw(sent);
      expect(status, shown).toBeLessThan(500);
      expectHidden(shown, [...shop.secrets, "<script>alert"]);
      shop.checkLog();
      return status;
    },
    async expectNoMoneyMoved() {
      await shop.after(60 * SECOND);
      expect(await money()).toEqual(before);
      shop.checkLog();
    },
  };
}

const alteration = fc.oneof(
  { arbitrary: fc.record({ content: mutation }), weight: 6 },
  fc.record({ path: fc.record({ at: place, cut: fc.nat(3), put: anyText }) }),
  fc.record({ header: place, put: anyText }),
  fc.record({ method: fc.constantFrom("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE") }),
);

function alter(sent: Sent, how: typeof alteration extends fc.Arbitrary<infer How> ? How : never): Sent {
  const { path, headers = {}, body = "" } = sent;
  if ("method" in how) return { ...sent, method: how.method };
  if ("path" in how) return { ...sent, path: path.slice(0, 10) + editText(path.slice(10), [how.path]) };
  if ("header" in how) {
    const name = oneOf([...Object.keys(headers), "content-type", "content-encoding", "accept-language"], how.header);
    return { ...sent, headers: { ...headers, [name]: how.put } };
  }
  if (body !== "") return { ...sent, body: mutate(body, how.content) };
  const [route, query = ""] = path.split("?");
  return { ...sent, path: `${route ?? ""}?${mutate(query, how.content)}`.slice(0, 5000) };
}

test("nothing that is sent to the public routes fails, moves money or shows a secret", async () => {
  const shop = await openBusyShop();
  const { origin, pairs, overheard, sandbox } = shop;
  const messages = overheard.filter(({ path }) => /\/(return|webhook)\//.test(path));
  expect(new Set(messages.map(({ path }) => /\w+\/\w+(?=\?|$)/.exec(path)?.[0]))).toEqual(
    new Set(["return/borica", "webhook/bankart", "webhook/comfino", "webhook/costplus"]),
  );

  // What a shopper can try: another order's proof of payment, readdressed to their own attempt.
  const swaps = pairs.flatMap(({ paid, open }) => [
    [paid.attempt, open.attempt] as const,
    ...(["NONCE", "ORDER"] as const).map((name) => [paid.form[name] ?? "\0", open.form[name] ?? ""] as const),
  ]);
  const swap = (text = "") => swaps.reduce((rest, [from, to]) => rest.replaceAll(from, to), text);
  const declined = await sandbox.borica.pay((await shop.setOut("borica")).form, { card: boricaCards.declined });
  const form = "instalments=3&offer=INSTALLMENTS_ZERO_PERCENT:10&card=new&save=on&token=a";
  const seeds: Sent[] = [
    ...messages.flatMap((sent) => [
      sent,
      { ...sent, path: swap(sent.path) },
      { ...sent, path: swap(sent.path), body: swap(sent.body) },
      { ...sent, path: sent.path.replace(/\?.*/, "") },
    ]),
    { origin, method: "POST", path: "/stotinka/return/borica", body: String(new URLSearchParams(declined.fields)) },
    { origin, method: "GET", path: "/stotinka/offers/comfino?amount=150000&currency=PLN&locale=en&scope=" },
    ...pairs.flatMap(({ account, open }) => [
      { origin, method: "GET", path: `/stotinka/return/${account}?attempt=${open.attempt}&status=completed` },
      { origin, method: "GET", path: `${new URL(open.payUrl).pathname}/status` },
      { origin, method: "POST", path: new URL(open.payUrl).pathname, body: form },
    ]),
  ];

  for (const seed of seeds) await shop.survives(seed);
  await forAll(fc.tuple(place, alteration), ([at, how]) => shop.survives(alter(oneOf(seeds, at), how)), 2);
  await shop.expectNoMoneyMoved();
});

test("nothing that an admin who may not refund sends to the office fails, moves money or shows a secret", async () => {
  const shop = await openBusyShop();
  const admin = { ...maria, may: ["read", "act"] } as const;
  const origin = await listen((request, response) => void shop.payments.office.serve(request, response, admin));
  const id = shop.pairs[0]?.paid.id ?? "";
  const { next } = await deskOf(shop).list({ limit: 1 });
  const view = "locale=bg&timeZone=Europe/Sofia";
  const filters = `search=1500,00&status=paid&account=borica&from=2026-03-01&to=2026-03-03&${view}`;
  const refund = formFor(await deskOf(shop).detail({ id }), "refund", { amount: "10,50", note: "Returned" });
  const reads = [
    `list?${filters}&limit=2&cursor=${next ?? ""}`,
    "list?search=order-1",
    `reviews?limit=2&cursor=${next ?? ""}`,
    `detail?id=${id}&${view}`,
    "order?id=order-1",
    `overview?from=2026-03-01&to=2026-03-03&${view}`,
    `export?format=csv&${filters}`,
  ].map((path): Sent => ({ origin, method: "GET", path: `/stotinka/${path}` }));
  const headers = { "content-type": "application/json" };
  const seeds = [...reads, { origin, method: "POST", path: "/stotinka/act", headers, body: JSON.stringify(refund) }];

  expect(await Promise.all(seeds.map((seed) => shop.survives(seed)))).toEqual([...reads.map(() => 200), 403]);
  await forAll(fc.tuple(place, alteration), ([at, how]) => shop.survives(alter(oneOf(seeds, at), how)), 2);
  await shop.expectNoMoneyMoved();
});
