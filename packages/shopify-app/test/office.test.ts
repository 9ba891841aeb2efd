import { boricaCards } from "@stotinka/sandbox";
import { describe, expect, test } from "vitest";
import { payAtBank, postReturn } from "../../testing/test/shopper.ts";
import { formsIn, install, openShop, payTwice, visit } from "./support/merchant.ts";
import { DAY, useWorld } from "./support/world.ts";

const world = useWorld();

const listed = (page: string) => [...page.matchAll(/<td><a href="[^"]+">([^<]+)</g)].map(([, name]) => name);
const linkOf = (page: string, id: string) =>
  new RegExp(`id="${id}"[^>]+href="([^"]+)"`).exec(page)?.[1]?.replaceAll("&amp;", "&") ?? "";

async function paidTwice() {
  const merchant = await openShop(world());
  const session = await payTwice(world(), merchant);
  const path = `/office/payments/${(await merchant.ledger(session)).id}`;
  const [sendBack = {}] = formsIn(await merchant.attention(), "Send the money back");
  return { ...merchant, session, path, sendBack };
}

describe("the door", () => {
  test("every route for a merchant refuses without a login, with a shopper's token, and after an uninstall", async () => {
    const { shop, session, path, sendBack, logIn, bank } = await paidTwice();
    const { cookie, csrf } = await logIn();
    const routes = [
      ...["", "/payments", "/reviews", "/export?format=csv", "/other"].map((each) => ["GET", `/office${each}`]),
      ...["", "/accounts/borica-test", "/data-requests/1"].map((each) => ["GET", `/settings${each}`]),
      ...["/accounts/borica-test", "/accounts/borica-test/off", "/activate"].map((each) => [
        "POST",
        `/settings${each}`,
      ]),
      ["GET", path],
      ["POST", path],
      ["POST", "/office/reviews"],
    ];
    const statusesWith = async (cookie: string) => {
      const answers = routes.map(([method = "", route = ""]) => {
        const body = method === "POST" ? new URLSearchParams({ ...sendBack, csrf }) : null;
        return visit(world().url + route, { method, body, headers: { cookie } });
      });
      return new Set((await Promise.all(answers)).map(({ status }) => status));
    };
    const shoppers = `stotinka_login=${session.redirectUrl?.split("/").at(-1) ?? ""}`;
    expect([await statusesWith(""), await statusesWith(shoppers)]).toEqual([new Set([401]), new Set([401])]);
    await shop.uninstall();
    expect(await statusesWith(cookie)).toEqual(new Set([401]));
    expect(await bank(session)).toEqual(["sale 4990", "sale 4990"]);
  });

  test("an action needs its login's CSRF token", async () => {
    const { session, path, sendBack, submit, bank } = await paidTwice();
    for (const each of [path, "/office/reviews"])
      expect((await submit(each, { ...sendBack, csrf: "" })).status).toBe(403);
    expect(await bank(session)).toHaveLength(2);
  });

  test("another shop sees and does nothing of this one's", async () => {
    const [own, other] = [await paidTwice(), await install(world())];
    const { session, path, sendBack } = own;
    own.inject({ fault: "user_error", on: "refundSessionResolve" });
    await own.shop.refund(session.id, { amount: 100 });
    await world().advance();
    const [closing] = formsIn(await own.attention(), 'name="case"');

    const { csrf } = await other.logIn();
    expect((await other.office(path.replace("/office", ""))).status).toBe(404);
    expect((await other.submit(path, { ...sendBack, csrf })).status).toBe(404);
    expect((await other.submit("/office/reviews", { ...closing, csrf, note: "Done." })).status).toBe(409);
    expect(listed((await other.office(`/payments?search=${session.id}`)).text)).toEqual([]);
    for (const each of ["", "/payments", "/reviews", "/export"])
      expect((await other.office(each)).text).not.toMatch(/49[.,]90|id="review-count"/);
    expect((await own.get()).text).toContain("Needs review: 2");
  });
});

describe("payments", () => {
  test("are found by a session's id as it is pasted, by the bank's reference and by amount", async () => {
    const { shop, buy, ledger, office } = await openShop(world());
    const tab = await shop.checkout();
    const [first, second] = [await buy({ checkout: tab.checkout }), await buy({ amount: 2400 })];
    const refund = await shop.refund(second.id, { amount: 100 });
    await world().advance();
    const found = async (query: Record<string, string>) =>
      listed((await office(`/payments?${new URLSearchParams(query).toString()}`)).text);

    expect(await found({})).toEqual([second.id, first.id]);
    for (const search of [first.id, ` ${first.id}\u200b\n`, first.gid, tab.id, "49,90"])
      expect(await found({ search })).toEqual([first.id]);
    for (const search of [refund.id, (await ledger(second)).operations[0]?.gatewayReference ?? "", "24"])
      expect(await found({ search })).toEqual([second.id]);
    expect(await found({ status: "refunded" })).toEqual([]);
    expect((await office(`/export?search=${first.id}`)).text.trim().split("\n")).toEqual([
      expect.any(String),
      expect.stringContaining(first.id),
    ]);
    expect((await office("/export?format=xlsx")).text).toMatch(/^PK/);
  });

  test("are paged, and the next page and the other language keep the filters", async () => {
    const { shop, office } = await openShop(world());
    const ids = [];
    for (const amount of [100, ...Array<number>(26).fill(4990)]) {
      const { id, redirectUrl } = await shop.checkout({ amount });
      await visit(redirectUrl);
      ids.push(id);
    }
    const first = (await office("/payments?search=49.90")).text;
    const second = (await office(`/payments${linkOf(first, "next")}`)).text;
    expect([...listed(first), ...listed(second)]).toEqual(ids.slice(1).toReversed());
    const translated = (await office(`/payments${linkOf(second, "language")}`)).text;
    expect([listed(translated), translated]).toEqual([[ids[1]], expect.stringContaining("49,90")]);
  });

  test("a filter that cannot be used is explained, and stays text", async () => {
    const { office } = await install(world());
    const { status, text } = await office(`/payments?from=2027-02-01&to=2027-01-01&search=${encodeURI('"><b>x')}`);
    expect([status, text]).toEqual([400, expect.stringContaining("the first no later than the last")]);
    expect(text).toContain('value="&quot;&gt;&lt;b&gt;x"');
    for (const path of ["?from=2020-01-01&to=2027-01-01", "/export?to=soon", "/reviews?cursor=x", "/payments?status=x"])
      expect(await office(path)).toMatchObject({ status: 400, text: expect.stringContaining('role="alert"') });
  });

  test("an order's own money is left to Shopify's buttons", async () => {
    const { shop, buy, ledger, office, submit, bank } = await openShop(world());
    const session = await buy();
    const { id, charges } = await ledger(session);
    const { text } = await office(`/payments/${id}`);
    expect([formsIn(text, "action"), linkOf(text, "order")]).toEqual([
      [],
      `${shop.adminUrl}/orders?query=${session.id}`,
    ]);
    expect(text).toContain('id="notice"');
    for (const [type, status] of [
      ["refund", 403],
      ["send_back", 409],
    ] as const) {
      const form = { action: `${type}:${charges[0]?.id ?? ""}`, key: "0123456789" };
      expect((await submit(`/office/payments/${id}`, form)).status).toBe(status);
    }
    expect(await bank(session)).toEqual(["sale 4990"]);
  });
});

describe("what needs review", () => {
  test("a form that is sent twice sends the second charge back once, in the shop's name", async () => {
    const { shop, session, path, sendBack, submit, bank, statuses, attention } = await paidTwice();
    const pages = [await submit(path, sendBack), await submit(path, sendBack)];
    for (const { text } of pages) expect(text).toMatch(new RegExp(`was sent back.*By: ${shop.domain}`, "s"));
    expect(await bank(session)).toEqual(["sale 4990", "sale 4990", "refund 4990"]);
    expect([statuses(), await attention()]).toEqual([["paid"], ""]);
  });

  test("a review is closed only with a note, which is kept as text", async () => {
    const { path, submit, attention } = await paidTwice();
    const [form] = formsIn(await attention(), "Close with a note");
    expect((await submit(path, { ...form, note: " " })).status).toBe(400);
    expect((await submit(path, { ...form, note: "<i>Kept</i>" })).text).toContain("&lt;i&gt;Kept&lt;/i&gt;");
    expect(await attention()).toBe("");
  });

  test("what Shopify refused and a data request are counted on every page, until each is closed", async () => {
    const { shop, buy, inject, get, submit, attention } = await openShop(world());
    inject({ fault: "user_error", on: "refundSessionResolve" });
    await shop.refund((await buy()).id);
    await world().advance();
    await shop.sendWebhook("customers/data_request");
    expect((await get()).text).toContain("Needs review: 2");
    for (const form of formsIn(await attention(), 'name="case"')) {
      const statuses = [];
      for (const note of ["\n", "x".repeat(2001), "Done.", "Again."])
        statuses.push((await submit("/office/reviews", { ...form, note })).status);
      expect(statuses).toEqual([400, 400, 200, 409]);
    }
    expect([await attention(), (await get()).text.includes("Needs review:")]).toEqual(["", false]);
  });
});

test("the overview counts the paid and the failed, and warns when background work has stopped", async () => {
  const { shop, buy, office } = await openShop(world());
  await buy();
  const { redirectUrl = "" } = await shop.checkout();
  await postReturn(await payAtBank(world().sandbox, redirectUrl, { card: boricaCards.declined }));
  await world().advance(DAY);
  const { text } = await office();
  expect(text).toMatch(/figure-paid.*?<b>1<\/b>[^<]*49\.90.*figure-failed.*?<b>1<\/b>/s);
  expect(text).not.toContain("data-warning");
  world().sandbox.clock.advance(DAY);
  expect((await office()).text).toContain('data-warning="job_stopped"');
});
