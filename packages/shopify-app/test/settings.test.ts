import { createPrivateKey } from "node:crypto";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { describe, expect, test } from "vitest";
import { gatewayAccounts } from "../../testing/test/gateway-suite.ts";
import { openForm } from "../../testing/test/shopper.ts";
import { install, newBankAccount, openShop, visit } from "./support/merchant.ts";
import { everythingStored } from "./support/stored.ts";
import { HOUR, MINUTE, newKey, newKeyPair, useWorld } from "./support/world.ts";

const world = useWorld();

describe("the login", () => {
  test("is needed, is short, and cannot be made up", async () => {
    const { shop, get, logIn } = await install(world());
    const { cookie } = await logIn();
    const altered = cookie.replace(
      /(stotinka_login=\w+\..{40})(.)/,
      (_, head: string, one: string) => head + (one === "A" ? "B" : "A"),
    );
    for (const forged of ["", altered, `shopify_app_session=offline_${shop.domain}`]) {
      expect((await visit(`${world().url}/settings`, { headers: { cookie: forged } })).status).toBe(401);
    }
    await world().advance(29 * MINUTE);
    expect((await get()).status).toBe(200);
    await world().advance(2 * MINUTE);
    expect((await get()).status).toBe(401);
  });

  test("takes no change without its own CSRF token", async () => {
    const [{ post, get }, other] = [await openShop(world()), await install(world())];
    for (const csrf of ["", (await other.logIn()).csrf]) {
      for (const path of ["/accounts/borica-test/off", "/accounts/borica-test", "/activate"]) {
        expect((await post(path, { csrf })).status).toBe(403);
      }
    }
    expect((await get()).text).toContain("off-borica-test");
  });

  test("shows and changes nothing of another shop", async () => {
    const [victim, other] = [await openShop(world()), await install(world())];
    victim.inject({ fault: "user_error", on: "paymentSessionResolve" });
    const payment = await victim.buy();
    expect(await victim.attention()).toContain(payment.id);

    const query = `?shop=${victim.shop.domain}`;
    const pages = [(await other.get(query)).text, (await other.get(`/accounts/borica-test${query}`)).text].join();
    for (const theirs of [payment.id, victim.shop.domain, "Rose Valley", "edit-borica-test"])
      expect(pages).not.toContain(theirs);
    expect((await other.post(`/accounts/borica-test/off${query}`, { shop: victim.shop.domain })).status).toBe(404);
    expect((await other.post("/accounts/borica-test", { ...world().terminal, privateKey: "" })).status).toBe(422);
    await other.addAccount("borica-test", { ...world().terminal, merchantName: "Other", shop: victim.shop.domain });
    expect((await openForm((await victim.shop.checkout()).redirectUrl ?? "")).MERCH_NAME).toBe("Rose Valley");
  });
});

describe("an account's form", () => {
  test("has every field of its gateway, in both languages, and none of the operator's", async () => {
    const { get } = await install(world());
    for (const { gateway, fields, operatorOptions } of accountForms) {
      for (const locale of ["bg", "en"] as const) {
        const { text } = await get(`/accounts/${gateway}-test?lang=${locale}`);
        for (const { label } of fields) expect(text).toContain(label[locale].replaceAll("'", "&#39;"));
        for (const option of operatorOptions) expect(text).not.toContain(`name="${option}"`);
      }
    }
    expect((await get("/accounts/borica-live")).text).toContain(`${world().url}/stotinka/return/borica-live`);
    for (const name of ["infopay-live", "nobody-test", "borica-test-x"])
      expect((await get(`/accounts/${name}`)).status).toBe(404);
  });

  test("tells Shopify only once the gateway has accepted the credentials", async () => {
    const { shop, post, addAccount, sent } = await install(world());
    const { checkout, transfer } = await newBankAccount(world());
    const anothers = (await newBankAccount(world())).transfer.iban;
    const refusals = [
      await post("/accounts/borica-test", { ...world().terminal, privateKey: newKeyPair().privateKey }),
      await post("/accounts/infopay-test", { ...checkout, authSecret: "wrong" }),
      await post("/accounts/bankTransfer-test", { ...transfer, iban: anothers }),
    ];
    for (const { text } of refusals) expect(text).toContain("did not accept these credentials");
    world().sandbox.borica.inject({ fault: "drop_request", call: "status" });
    expect((await post("/accounts/borica-test", world().terminal)).text).toContain("did not answer");
    expect(sent("paymentsAppConfigure")).toEqual([]);

    await addAccount("borica-test", world().terminal);
    expect(sent("paymentsAppConfigure")).toMatchObject([{ variables: { ready: true, externalHandle: "BORICA" } }]);
    expect((await post("/activate")).location).toBe(
      `${shop.url}/services/payments_partners/gateways/${world().shopify.clientId}/settings`,
    );
  });

  test.each([
    ["bankart", "password"],
    ["bankart", "sharedSecret"],
    ["comfino", "apiKey"],
    ["costplus", "apiKey"],
  ] as const)("of %s is not saved with a wrong %s", async (gateway, field) => {
    const { post, sent } = await install(world());
    const fields = { ...gatewayAccounts(world().sandbox)[gateway], [field]: "0123456789abcdef0123456789abcdef" };
    expect((await post(`/accounts/${gateway}-test`, fields)).text).toContain("did not accept these credentials");
    expect(sent("paymentsAppConfigure")).toEqual([]);
  });

  test("names the field at fault, and keeps what was typed as text", async () => {
    const { post } = await install(world());
    const { status, text } = await post("/accounts/borica-test", { ...world().terminal, terminal: '"><b>x' });
    expect(status).toBe(422);
    expect(text).toContain("Terminal ID (TID): must be the bank");
    expect(text).toMatch(/name="terminal"[^>]+aria-invalid="true"[^>]+value="&quot;&gt;&lt;b&gt;x"/);
    expect((await post("/accounts/borica-test", { privateKey: new Blob(["x".repeat(270_000)]) })).status).toBe(413);
  });

  test("never takes a key for a path on the server", async () => {
    const { post } = await install(world());
    const path = await world().file("operator.key", world().terminal.privateKey);
    for (const privateKey of [path, new Blob([path])]) {
      expect((await post("/accounts/borica-test", { ...world().terminal, privateKey })).text).toContain(
        "Private key holds no key",
      );
    }
  });

  test("ignores a gateway's address, however it is sent", async () => {
    const { addAccount } = await install(world());
    const elsewhere = `${world().shopify.url}/elsewhere`;
    const addresses = {
      ...{ gatewayUrl: elsewhere, baseUrl: elsewhere, "erp.baseUrl": elsewhere, "erp[baseUrl]": elsewhere },
      ...{
        erp: JSON.stringify({ baseUrl: elsewhere }),
        gatewayKeys: newKeyPair().publicKey,
        environment: "production",
      },
    };
    const { checkout, erp, transfer } = await newBankAccount(world());
    // Each is saved only if the operator's address answered for it.
    await addAccount("borica-test", { ...world().terminal, ...addresses });
    await addAccount("infopay-test", { ...checkout, ...erp, ...addresses });
    await addAccount("bankTransfer-test", { ...transfer, ...addresses });
    for (const [gateway, fields] of Object.entries(gatewayAccounts(world().sandbox)))
      await addAccount(`${gateway}-test`, { ...fields, ...addresses });
  });

  test("keeps a secret that is left empty, and refuses another terminal under the same name", async () => {
    const { shop, post, addAccount } = await openShop(world());
    await addAccount("borica-test", { ...world().terminal, privateKey: new Blob([]), merchantName: "Renamed" });
    expect((await openForm((await shop.checkout()).redirectUrl ?? "")).MERCH_NAME).toBe("Renamed");
    expect((await post("/accounts/borica-test", world().addTerminal("V1800009", "borica-test"))).text).toContain(
      "as a new account",
    );
  });

  test("says so when Shopify does not take the news", async () => {
    const { post, inject } = await install(world());
    inject({ fault: "server_error", on: "paymentsAppConfigure" });
    expect((await post("/accounts/borica-test", world().terminal)).location).toBe("/settings?flash=notTold");
  });
});

test("an account that is off still refunds, and only such a one can be removed", async () => {
  const { shop, buy, post, get, statuses } = await openShop(world());
  const [first, second] = [await buy(), await buy()];
  await post("/accounts/borica-test/remove");
  // Shopify refuses `ready: false` for an active provider, so the merchant is asked to deactivate it.
  expect((await get((await post("/accounts/borica-test/off")).location?.replace("/settings", ""))).text).toContain(
    "deactivate the provider",
  );
  await shop.refund(first.id);
  await world().advance();
  await post("/accounts/borica-test/remove");
  const { id } = await shop.refund(second.id);
  await world().advance();
  expect(statuses()).toEqual(["refunded", "paid"]);
  expect(shop.session(id).rejection?.merchantMessage).toContain("Restore the account");
});

describe("secrets", () => {
  test("are in no table, page or log, and neither are a shopper's details or address", async () => {
    const { shop, get, post, addAccount, buy } = await install(world());
    const passphrase = "correct horse battery";
    const key = createPrivateKey(world().terminal.privateKey).export({
      type: "pkcs8",
      format: "der",
      cipher: "aes-256-cbc",
      passphrase,
    });
    const { checkout, erp } = await newBankAccount(world());
    const card = { ...world().terminal, passphrase, privateKey: new Blob([key]) };
    await addAccount("borica-test", card);
    shop.activate();
    await world().advance(2 * HOUR);
    const { redirectUrl = "" } = await buy({ customer: { email: "paid@example.com" } });
    await shop.checkout({ customer: { email: "unpaid@example.com" } });
    const refreshToken = world()
      .shopify.tokenRequests()
      .findLast(({ fields }) => fields.refresh_token)?.fields.refresh_token;
    const second = await install(world());
    await second.addAccount("infopay-test", { ...checkout, ...erp });
    await second.addAccount("borica-test", card);

    const pages = [
      await second.get("/accounts/borica-test"),
      await second.get("/accounts/infopay-test"),
      await second.post("/accounts/borica-test", { ...card, terminal: "short" }),
      await get(),
      await post("/activate"),
    ];
    const seen = [everythingStored(world()), ...world().logs, ...pages.map(({ text }) => text)].join();
    const secrets = [
      passphrase,
      key.toString("base64").slice(100, 140),
      checkout.authSecret,
      erp["erp.accessToken"],
      checkout.privateKey.slice(100, 130),
    ];
    for (const secret of [...secrets, refreshToken ?? "", world().shopify.clientSecret, "paid@example.com"])
      expect(seen).not.toContain(secret);
    expect(seen).not.toMatch(/sim_(access|refresh)_/);
    expect(world().logs.join()).not.toContain(redirectUrl.slice(-32));
  });

  test("outlive a change of key, and the app does not start without the key that they need", async () => {
    const { shop, buy, statuses } = await openShop(world());
    const waiting = await shop.checkout();
    const [old = "", fresh] = [world().env.STOTINKA_ENCRYPTION_KEYS, newKey()];
    await expect(world().restart({ STOTINKA_ENCRYPTION_KEYS: fresh })).rejects.toThrow("List that key again");
    await world().restart({ STOTINKA_ENCRYPTION_KEYS: `${fresh},${old}` });
    await world().restart({ STOTINKA_ENCRYPTION_KEYS: fresh });
    await buy();
    expect([statuses(), (await visit(waiting.redirectUrl)).status]).toEqual([["paid"], 303]);
    await world().restart({ STOTINKA_ENCRYPTION_KEYS: `${old},${fresh}` });
  });
});
