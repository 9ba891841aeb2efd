import { createHmac } from "node:crypto";
import { describe, expect, test } from "vitest";
import { openForm, payAtBank, postReturn } from "../../testing/test/shopper.ts";
import { install, openShop, visit } from "./support/merchant.ts";
import { everythingStored } from "./support/stored.ts";
import { DAY, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();
const cookiesOf = ({ headers }: { headers: Headers }) =>
  headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");

describe("OAuth", () => {
  test("asks for the two payment scopes and expiring tokens, whatever the user agent, and sets only our own login", async () => {
    const shop = world().shopify.addShop("fresh.myshopify.com");
    const begun = await visit(shop.launchUrl());
    expect(new URL(begun.location ?? "").searchParams.get("scope")).toBe(
      "write_payment_gateways,write_payment_sessions",
    );
    const back = await visit(shop.approve(begun.location ?? ""), { headers: { cookie: cookiesOf(begun) } });
    expect([back.status, back.location]).toEqual([303, "/settings"]);
    expect(world().shopify.tokenRequests().at(-1)?.fields.expiring).toBe("1");
    expect(back.headers.getSetCookie().join()).toMatch(
      /stotinka_login=[^;]+; Max-Age=1800; Path=\/; HttpOnly; SameSite=Lax/,
    );
    expect(cookiesOf(back)).not.toContain("shopify_app_session");
  });

  test("starts only from a fresh launch that Shopify signed, for a myshopify.com shop", async () => {
    const { shop } = await install(world());
    const refused = [
      `${world().url}/?shop=${shop.domain}`,
      shop.launchUrl().replace(shop.domain, "other.myshopify.com"),
      shop.launchUrl({ timestamp: undefined }),
      shop.launchUrl({ timestamp: "soon" }),
      shop.launchUrl({ timestamp: String(Math.floor(Date.now() / 1000) - 300) }),
      ...["a.shopify.com", "a.myshopify.io", "a.shop.dev", "a.myshopify.com/"].map((domain) =>
        shop.launchUrl({ shop: domain }),
      ),
    ];
    for (const url of refused) expect((await visit(url)).status, url).toBe(401);
  });

  test("begins again, once, for a merchant who outlasted the state cookie", async () => {
    const { shop } = await install(world());
    const again = await visit(shop.approve((await visit(shop.launchUrl())).location ?? ""));
    const callback = shop.approve(again.location ?? "");
    expect((await visit(callback, { headers: { cookie: "stotinka_restarted=1" } })).status).toBe(401);
    expect((await visit(callback, { headers: { cookie: cookiesOf(again) } })).location).toBe("/settings");
  });

  test("refuses a callback that another browser began", async () => {
    const { shop } = await install(world());
    const [one, other] = [await visit(shop.launchUrl()), await visit(shop.launchUrl())];
    const back = await visit(shop.approve(one.location ?? ""), { headers: { cookie: cookiesOf(other) } });
    expect([back.status, cookiesOf(back)]).toEqual([401, ""]);
  });
});

describe("an uninstall", () => {
  test("ends the login and new payments; after a reinstall, money that came meanwhile gets its order", async () => {
    const { shop, get, post, logIn, statuses, buy } = await openShop(world());
    const earlier = await buy();
    const [unopened, form] = [await shop.checkout(), await openForm((await shop.checkout()).redirectUrl ?? "")];
    await shop.uninstall();
    expect((await get()).status).toBe(401);
    expect((await visit(unopened.redirectUrl)).title).toBe("This way to pay is not available");
    await postReturn(await world().sandbox.borica.pay(form));

    await logIn();
    expect(() => {
      shop.activate();
    }).toThrow();
    await post("/activate");
    shop.activate();
    await shop.refund(earlier.id);
    await world().advance();
    expect(statuses()).toEqual(["refunded", "paid"]);
  });

  test("that is older than the install, or comes again, is ignored", async () => {
    const { shop, get, logIn } = await install(world());
    const triggeredAt = world().sandbox.clock.now();
    const { id } = (await shop.uninstall()) ?? {};
    await world().advance(MINUTE);
    await logIn();
    await shop.sendWebhook("app/uninstalled", { triggeredAt });
    await shop.sendWebhook("app/uninstalled", { id });
    expect((await get()).status).toBe(200);
  });
});

describe("a webhook", () => {
  test("needs Shopify's signature, and a body that fits its topic and its shop", async () => {
    const [{ shop, get }, other] = [await install(world()), await install(world())];
    const answers = [
      await shop.sendWebhook("app/uninstalled", { secret: "made by hand" }),
      await other.shop.sendWebhook("app/uninstalled", { headers: { "x-shopify-shop-domain": shop.domain } }),
      await shop.sendWebhook("shop/redact", { headers: { "x-shopify-topic": "app/uninstalled" } }),
      await shop.sendWebhook("customers/redact", { headers: { "x-shopify-topic": "shop/redact" } }),
      await shop.sendWebhook("customers/data_request", { headers: { "x-shopify-topic": "customers/redact" } }),
      await shop.sendWebhook("shop/redact", { body: { padding: "x".repeat(270_000) } }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([401, 400, 400, 400, 400, 413]);
    expect((await get()).status).toBe(200);
  });

  test("cannot be signed with anything that the app hands out", async () => {
    const { shop } = await install(world());
    const cookies = new URLSearchParams(
      cookiesOf(await visit(shop.launchUrl()))
        .replaceAll("+", "%2B")
        .replaceAll("; ", "&"),
    );
    const body = cookies.get("shopify_app_state") ?? "";
    expect(cookies.get("shopify_app_state.sig")).toMatch(/=$/);
    expect(cookies.get("shopify_app_state.sig")).not.toBe(
      createHmac("sha256", world().shopify.clientSecret).update(body).digest("base64"),
    );
  });
});

describe("privacy", () => {
  const customer = { email: "Ivana@Example.com", phone: "+359887000111", familyName: "Zlatareva" };

  test("a data request gives that shop's merchant what we hold, under its exact id", async () => {
    const [{ shop, get, attention }, other] = [await openShop(world()), await openShop(world())];
    const session = await shop.checkout({ customer });
    await shop.checkout();
    const id = 9_007_199_254_740_993n;
    await shop.sendWebhook("customers/data_request", {
      customer: { phone: "0887 000 111" },
      body: { data_request: { id } },
    });
    expect(await attention()).toContain(`/settings/data-requests/${id}`);
    expect(await attention()).not.toContain("Zlatareva");
    expect(JSON.parse((await get(`/data-requests/${id}`)).text)).toMatchObject([
      { payment: session.id, amount: "49.90", customer: { email: customer.email } },
    ]);
    expect([(await other.get(`/data-requests/${id}`)).text, await other.attention()]).toEqual(["[]", ""]);
    await world().advance(31 * DAY);
    expect(await attention()).toBe("");
  });

  test("a customer is erased from the app, the ledger and a prepared answer, and nobody else is", async () => {
    const { shop, get } = await openShop(world());
    const [theirs, another] = [await shop.checkout({ customer }), await shop.checkout()];
    await visit(theirs.redirectUrl);
    await shop.sendWebhook("customers/data_request", { customer });
    expect(everythingStored(world())).toContain("Zlatareva");
    await shop.sendWebhook("customers/redact", { customer: { email: "ivana@example.com" } });
    await shop.sendWebhook("customers/data_request", { customer, body: { data_request: { id: 1 } } });
    expect(everythingStored(world())).not.toContain("Zlatareva");
    expect([(await get("/data-requests/9999")).text, (await get("/data-requests/1")).text]).toEqual(["[]", "[]"]);
    expect([(await visit(theirs.redirectUrl)).status, (await visit(another.redirectUrl)).status]).toEqual([200, 303]);
  });

  test("a customer is forgotten unasked: once paid, or after a day", async () => {
    const { shop, buy, attention } = await openShop(world());
    await shop.checkout({ customer });
    await world().advance(DAY);
    await buy({ customer });
    await shop.sendWebhook("customers/data_request", { customer });
    expect(await attention()).toContain("We hold no name");
  });

  test("a shop loses its credentials and its customers, unless it has installed the app again", async () => {
    const { shop, get, logIn } = await openShop(world());
    await payAtBank(world().sandbox, (await shop.checkout({ customer })).redirectUrl ?? "");
    await shop.sendWebhook("shop/redact");
    expect((await get()).text).toContain("edit-borica-test");

    await shop.uninstall();
    await shop.sendWebhook("shop/redact");
    expect(everythingStored(world())).not.toContain("Zlatareva");
    expect(await shop.sendWebhook("shop/redact")).toMatchObject({ status: 200 });
    await logIn();
    expect((await get()).text).toContain("You have no account yet");
  });
});
