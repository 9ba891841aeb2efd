import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { openForm, postReturn } from "../../../testing/test/shopper.ts";
import { SOON, checkOut, payAt } from "../support/checkout.ts";
import type { Shop } from "../support/shop.ts";

const FORM = "application/x-www-form-urlencoded";

/** What the outside world can send to the server, and what it can learn from it. */
export function describeRoutes(booted: () => Shop) {
  let shop: Shop;
  beforeAll(() => {
    shop = booted();
  });

  const post = (url: string, body: string, type = FORM) =>
    fetch(url, { method: "POST", body, headers: { "content-type": type }, redirect: "manual" });

  describe("routes", () => {
    it("reads a return that Vendure's own parser would answer with 500", async () => {
      const cart = await checkOut(shop);
      const { url, fields } = await shop.bank.pay(await openForm((await cart.start()).payUrl));
      const answer = await post(url, new URLSearchParams(fields).toString(), `${FORM}; charset=windows-1251`);
      expect(answer.status).toBe(303);
      expect((await cart.order()).state).toBe("PaymentSettled");
    });

    it("answers bad requests in words of its own, and never with Vendure's JSON", async () => {
      const url = `${shop.routes}/return/card`;
      for (const answer of [
        await post(url, "a[b]=1&a[b]=2&NONCE=1&NONCE=2"),
        await post(url, "{", "application/json"),
        await post(url, "x".repeat(300_000)),
        await fetch(`${shop.routes}/pay/unknown`),
      ]) {
        expect([400, 404, 413]).toContain(answer.status);
        expect(answer.headers.get("content-type")).toMatch(/^text\/(html|plain)/);
      }
    });

    it("serves only the merchant's path", async () => {
      const { payUrl } = await (await checkOut(shop)).start();
      expect(payUrl).toContain(`${shop.routes}/pay/`);
      expect((await fetch(payUrl.replace(shop.routes, `${shop.url}/stotinka`))).status).toBe(404);
    });

    it("sends a shopper back to an allowed origin only", async () => {
      const cart = await checkOut(shop);
      for (const field of ["returnUrl", "cancelUrl"]) {
        expect(await cart.start("card", { [field]: "https://elsewhere.example/" })).toMatchObject({
          code: "invalid_input",
          message: expect.stringContaining("returnOrigins"),
        });
      }
      const { payUrl } = await cart.start("card", { returnUrl: "https://app.example/{order_code}" });
      expect((await payAt(shop, payUrl)).location).toBe(`https://app.example/${cart.code}`);
    });
  });

  describe("secrets", () => {
    it("takes the account's name as the handler's only argument, once however often Vendure is configured", async () => {
      const handlers = await shop.admin.call(`{ paymentMethodHandlers { code args { name } } }`);
      expect(handlers.filter(({ code }: { code: string }) => code === "stotinka")).toEqual([
        { code: "stotinka", args: [{ name: "account" }] },
      ]);
    });

    it("keeps keys, the bank's handles and the shopper out of the database, the log and the storefront", async () => {
      const cart = await checkOut(shop, { lastName: "Unmistakable" });
      const { payUrl } = await cart.start();
      const reply = await shop.bank.pay(await openForm(payUrl));
      await postReturn(reply);
      await cart.refund(100);
      await expect.poll(cart.refunds, SOON).toEqual(["Settled 100"]);

      const keyLine = shop.privateKey.split("\n")[5] ?? "";
      const secrets = [keyLine, reply.fields.INT_REF ?? "", payUrl.split("/").at(-1) ?? "", cart.shopper.token ?? ""];
      const booked = await shop.admin.call(`{ order(id: ${cart.id}) { payments { metadata refunds { metadata } } } }`);
      expect(booked.payments).toEqual([
        {
          metadata: { stotinkaId: expect.any(String), account: "card", gatewayReference: reply.fields.ORDER },
          refunds: [{ metadata: {} }],
        },
      ]);
      const told = shop.server.output() + JSON.stringify(shop.events(cart.code));
      for (const secret of [...secrets, "Unmistakable"]) expect(told).not.toContain(secret);
      const databases = readdirSync(shop.folder).filter((name) => name.startsWith("vendure."));
      expect(databases).toContain("vendure.sqlite");
      for (const name of databases) expect(readFileSync(join(shop.folder, name)).includes(keyLine)).toBe(false);
    });
  });
}
