import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inflateSync } from "node:zlib";
import type { ComfinoClient } from "@stotinka/core/comfino";
import { describe, expect, test } from "vitest";
import { timeoutOfTry } from "../../src/base/retry.ts";
import { errorReportHash, isSignedBy, paywallToken } from "../../src/gateways/comfino/signing.ts";
import { created, errorOf, order, scripted, signed } from "./fixtures.ts";

const folder = fileURLToPath(new URL("../../../../../shared/vectors/comfino/", import.meta.url));
const json = (name: string) => JSON.parse(readFileSync(`${folder}${name}.json`, "utf8"));

const failure = async (client: ComfinoClient) => (await errorOf(client.createOrder(order))).failure;
const offers = (client: ComfinoClient) => client.offers({ amount: 150_000 });

/** For each sample reply: the call that gets it, and what comes of it. */
const REPLIES: Record<string, [(client: ComfinoClient) => Promise<unknown>, unknown]> = {
  "create order": [
    (client) => client.createOrder({ ...order, orderId: "order-123" }),
    { phase: "filling", applicationUrl: "https://app.comfino.pl/apply/abc" },
  ],
  "financial products": [
    offers,
    [{ known: true, loanTerm: 30, rrso: 0, loanParameters: [{ instalmentAmount: 5000 }] }],
  ],
  "financial products: SVG icon, no creditorName": [offers, [{ creditorName: null, rrso: 0.2384 }]],
  "financial products: unknown type": [offers, [{ type: "FUTURE_TYPE", known: false }]],
  "get order": [(client) => client.getOrder("order-abc"), { phase: "paying_out", loanParameters: { amount: 150_000 } }],
  "get order: null term and type": [
    (client) => client.getOrder("ZAM-001"),
    { phase: "cancelled", loanParameters: { term: null } },
  ],
  "product types v1": [(client) => client.productTypes(), [{ name: "Raty 0%" }, { code: "PAY_LATER", known: true }]],
  "product types as pairs": [
    (client) => client.productTypes(),
    [
      { internalName: "Raty 0%", name: "Raty zero procent" },
      { code: "NEW_TYPE", known: false },
    ],
  ],
  "widget types": [(client) => client.widgetTypes(), [{ code: "standard", known: true }, { name: "Classic" }]],
  "widget key": [(client) => client.widgetKey(), "widget-key-abc123"],
  "account active": [(client) => client.isActive(), true],
  "validation errors": [failure, { kind: "validation", fieldErrors: { orderId: ["is required"] } }],
  "validation errors as lists": [failure, { kind: "validation", fieldErrors: { cart: ["too big", "also bad"] } }],
  unauthorised: [failure, { kind: "unauthorized", fieldErrors: { message: ["Unauthorized"] } }],
};

describe.skipIf(!existsSync(folder))("Comfino's vectors", () => {
  test("orders are sent and signed byte for byte as the official client does", async () => {
    for (const { name, input, expected } of json("create-order").vectors) {
      const { loan, cart, sellerTaxId, ...rest } = input.order;
      const { items, ...totals } = cart;
      const seller = sellerTaxId && { taxId: sellerTaxId };
      const request = { ...rest, loanParameters: loan, cart: { ...totals, products: items }, seller };
      const { client, calls } = await scripted(() => created(rest.orderId), { apiKey: input.apiKey });
      await (input.validateOnly ? client.validateOrder(request) : client.createOrder(request));
      expect(String(calls[0]?.body), name).toBe(expected.body);
      for (const [header, value] of Object.entries(expected.headers)) {
        expect(calls[0]?.headers[header.toLowerCase()], name).toBe(value);
      }
    }
  });

  test("notification signatures get the official verdicts", () => {
    for (const { name, input, expected } of json("cr-signature").vectors) {
      expect(isSignedBy(input.apiKey, Buffer.from(input.payload), input.signature), name).toBe(expected.valid);
    }
  });

  test("paywall tokens match", () => {
    for (const { name, input, expected } of json("paywall-token").vectors) {
      expect(paywallToken(input.apiKey, input.widgetKey, input.unixSeconds), name).toBe(expected.token);
    }
  });

  test("error reports inflate to the same details, and are hashed alike", async () => {
    for (const { name, input, expected } of json("error-report").vectors) {
      const { userAgent, timestamp } = input;
      expect(errorReportHash(userAgent, input.error_details, timestamp)).toBe(expected.hash);
      const now = () => new Date(timestamp * 1000);
      const { client, calls } = await scripted(() => ({ json: {} }), { userAgent, now, reports: true });
      const environment = { node: "20", apiKey: "any" };
      await client.reportError({
        host: "shop.example",
        platform: "Example",
        environment,
        code: "API_ERROR",
        message: name,
      });
      const sent = JSON.parse(String(calls[0]?.body));
      expect(String(inflateSync(Buffer.from(sent.error_details, "base64")))).toBe(expected.inflated);
      expect(sent).toMatchObject({ timestamp, hash: errorReportHash(userAgent, sent.error_details, timestamp) });
    }
  });

  // `fetch` has no separate limit for connecting, so only the vectors' second column has a counterpart.
  test("the time for each try grows as the official client's transfer timeout does", () => {
    for (const { input, expected } of json("retry-timeouts").vectors) {
      const ours = Array.from({ length: input.maxAttempts }, (_, index) =>
        timeoutOfTry(input.transferSeconds, index + 1, 60),
      );
      expect(ours).toEqual(expected.attempts.map(([, transfer]: number[]) => transfer));
    }
  });

  test("every sample reply is read as it is meant", async () => {
    const replies = json("samples").samples.filter((sample: object) => "httpStatus" in sample);
    expect(replies).toHaveLength(Object.keys(REPLIES).length);
    for (const { name, httpStatus, body } of replies) {
      const [call, expected] = REPLIES[name] ?? expect.unreachable(name);
      const { client } = await scripted(() => ({ status: httpStatus, json: body }));
      expect({ result: await call(client) }, name).toMatchObject({ result: expected });
    }
  });

  test("both forms of notification are read", async () => {
    const { client } = await scripted(() => "drop");
    const notifications = json("samples").samples.filter((sample: object) => !("httpStatus" in sample));
    const read = notifications.map((sample: { body: object }) => client.verifyNotification(signed(sample.body)));
    const both = { orderId: "ZAM-001", changedAt: new Date(1_762_770_000_000) };
    expect(read).toMatchObject([
      { ...both, phase: "granted", productType: "INSTALLMENTS_ZERO_PERCENT" },
      { ...both, phase: "filling", productType: null },
    ]);
  });
});
