import { once } from "node:events";
import { connect } from "node:tls";
import { describe, expect, onTestFinished, test } from "vitest";
import { testCertificates } from "./support/certificates.ts";
import { openShop, visit } from "./support/merchant.ts";
import { DAY, MINUTE, useWorld } from "./support/world.ts";

const world = useWorld();

describe("mutual TLS, ended by Node", () => {
  testCertificates(world, 0);

  test.each(["TLSv1.2", "TLSv1.3"] as const)(
    "no session of %s can be resumed without a certificate",
    async (maxVersion) => {
      const { server, client, foreign } = world().shopify.certificates;
      async function knock(options: object) {
        const socket = connect({
          host: "127.0.0.1",
          port: world().sessionsPort,
          ca: server.cert,
          maxVersion,
          ...options,
        });
        const heard: { reply: string; session?: Buffer } = { reply: "" };
        socket.on("session", (session: Buffer) => (heard.session = session));
        socket.on("data", (data) => (heard.reply += String(data)));
        socket.write("POST /refund HTTP/1.1\r\nHost: app\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
        await once(socket, "close").catch(() => undefined);
        return heard;
      }
      const genuine = await knock(client);
      expect(genuine).toEqual({ reply: expect.stringMatching(/^HTTP\/1.1 400/), session: expect.any(Buffer) });
      for (const { session } of [genuine, await knock({}), await knock(foreign.client)]) {
        expect((await knock({ session })).reply).toBe("");
      }
    },
  );

  test("the public port serves no session", async () => {
    for (const kind of ["payment", "refund", "capture", "void"]) {
      expect((await visit(`${world().url}/${kind}`, { method: "POST", body: "{}" })).status).toBe(404);
    }
  });
});

describe("mutual TLS, ended by a proxy", () => {
  async function behind(proxies: string) {
    const { shop } = await openShop(world());
    const { request } = await shop.checkout();
    await world().restart({ MTLS_MODE: "proxy", MTLS_TRUSTED_PROXIES: proxies });
    onTestFinished(() => world().restart());
    return async (certificate: string | undefined, headers: Record<string, string> = {}) => {
      const forwarded: Record<string, string> =
        certificate === undefined ? {} : { "x-client-certificate": encodeURIComponent(certificate) };
      const init = {
        method: "POST",
        body: JSON.stringify(request),
        headers: { "shopify-shop-domain": shop.domain, ...forwarded, ...headers },
      };
      return (await visit(`http://127.0.0.1:${world().sessionsPort}/payment`, init)).status;
    };
  }

  test("the proxy is believed only when it forwards Shopify's certificate", async () => {
    const send = await behind("10.0.0.0/8, 127.0.0.1");
    const { client, foreign, intermediate } = world().shopify.certificates;
    const statuses = await Promise.all(
      [client.cert, undefined, "SUCCESS", foreign.client.cert, intermediate].map((each) => send(each)),
    );
    expect(statuses).toEqual([200, 403, 403, 403, 403]);
  });

  test("a copy of the certificate from anywhere else proves nothing", async () => {
    const send = await behind("10.0.0.1");
    expect(await send(world().shopify.certificates.client.cert, { "x-forwarded-for": "10.0.0.1" })).toBe(403);
  });

  test("a shop that has not installed the app, or is no shop, is turned away", async () => {
    const send = await behind("127.0.0.1");
    const from = (domain: string) => send(world().shopify.certificates.client.cert, { "shopify-shop-domain": domain });
    expect([await from("stranger.myshopify.com"), await from("shop.example")]).toEqual([404, 400]);
  });
});

describe("a request", () => {
  test.each([
    [{ amount: "49.901" }, 400],
    [{ amount: "0.00" }, 400],
    [{ amount: 49.9 }, 400],
    [{ test: undefined }, 400],
    [{ kind: "subscription" }, 400],
    [{ payment_method: { data: { cancel_url: "javascript:alert(1)" } } }, 400],
    [{ padding: "x".repeat(66_000) }, 413],
  ])("that cannot be used (%#) gets no 2xx", async (body, status) => {
    const { shop } = await openShop(world());
    expect((await shop.checkout({ body, tries: 1 })).deliveries).toMatchObject([{ status }]);
  });

  test("is answered before the bank is called, and carried out after a restart", async () => {
    const { shop, buy, bank, statuses } = await openShop(world());
    const payment = await buy();
    shop.deactivate();
    await shop.refund(payment.id, { body: { test: undefined } });
    expect(await bank(payment)).toEqual(["sale 4990"]);
    await world().restart();
    await world().advance();
    expect(statuses()).toEqual(["refunded"]);
  });

  test("that comes again with another amount changes nothing", async () => {
    const { shop, buy, bank } = await openShop(world());
    const payment = await buy();
    const { id } = await shop.refund(payment.id, { amount: 1000 });
    await shop.resend(id, { body: { amount: "20.00" } });
    await world().advance();
    expect(await bank(payment)).toEqual(["sale 4990", "refund 1000"]);
  });

  test.each([
    [{ test: false }, "never mix"],
    [{ currency: "USD" }, "is in EUR"],
    [{ amount: "50.00" }, "49.90 EUR is left"],
    [{ payment_id: "unknown" }, "no such payment"],
  ])("for a refund with %o is rejected with the reason", async (body, reason) => {
    const { shop, buy, bank } = await openShop(world());
    const payment = await buy();
    const { id } = await shop.refund(payment.id, { body });
    await world().advance();
    expect(shop.session(id).rejection).toEqual({
      code: "PROCESSING_ERROR",
      merchantMessage: expect.stringContaining(reason),
    });
    expect(await bank(payment)).toEqual(["sale 4990"]);
  });

  test("of one shop cannot move another's money, nor take over its session", async () => {
    const [victim, other] = [await openShop(world()), await openShop(world())];
    const [theirs, own] = [await victim.buy(), await other.buy()];
    const { id } = await other.shop.refund(own.id, { body: { payment_id: theirs.id } });
    await world().advance();
    expect([other.shop.session(id).state, await victim.bank(theirs)]).toEqual(["rejected", ["sale 4990"]]);

    const twin = await other.shop.checkout({ body: { id: theirs.id, group: theirs.request.group } });
    expect(twin.redirectUrl).not.toBe(theirs.redirectUrl);
    expect((await visit(twin.redirectUrl)).location).toContain("/stotinka/pay/");
  });
});

describe("an outcome", () => {
  test("that is unknown leaves a refund open, until the bank says", async () => {
    const { shop, buy } = await openShop(world());
    const payment = await buy();
    world().sandbox.borica.inject({ fault: "drop_reply", call: "refund" });
    const { id } = await shop.refund(payment.id);
    await world().advance();
    expect(shop.session(id).state).toBe("open");
    await world().advance(2 * MINUTE);
    expect(shop.session(id).state).toBe("resolved");
  });

  test("that turns out good after it was rejected reaches a person", async () => {
    const { shop, buy, attention, ledger } = await openShop(world());
    const payment = await buy();
    world().sandbox.borica.inject({ fault: "decline", call: "refund" });
    const { id } = await shop.refund(payment.id);
    await world().advance();
    const outcome = { code: "operation_failed", note: "The bank made it after all.", outcome: "succeeded" } as const;
    await world().payments.resolve((await ledger(payment)).id, outcome);
    await world().advance();
    expect(shop.session(id).state).toBe("rejected");
    expect(await attention()).toContain('data-report="done"');
  });

  test("of a reject is sent again with the very same reason", async () => {
    const { shop, buy, inject, sent, attention } = await openShop(world());
    const payment = await buy();
    inject({ fault: "drop_reply", on: "refundSessionReject" });
    await shop.refund(payment.id, { body: { currency: "USD" } });
    await world().advance();
    const [first, second] = sent("refundSessionReject");
    expect([second?.variables, await attention()]).toEqual([first?.variables, ""]);
  });

  test("of a hold carries the account's limit, and a later capture is rejected as expired", async () => {
    const { shop, buy, addAccount, ledger, bank } = await openShop(world(), { capture: "manual" });
    await addAccount("borica-test", { ...world().terminal, holdDays: "7" });
    const payment = await buy();
    const heldAt = Number((await ledger(payment)).operations[0]?.createdAt);
    expect(shop.session(payment.id)).toMatchObject({ authorizationExpiresAt: new Date(heldAt + 7 * DAY) });
    await world().advance(8 * DAY);
    const { id } = await shop.capture(payment.id);
    await world().advance();
    expect([shop.session(id).rejection?.code, await bank(payment)]).toEqual([
      "AUTHORIZATION_EXPIRED",
      ["authorize 4990"],
    ]);
  });
});
