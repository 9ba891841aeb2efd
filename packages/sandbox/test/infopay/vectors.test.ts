import { createPublicKey } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verifiesDetached } from "../../src/infopay/checkout/jws.ts";
import { Merchant } from "./merchant.ts";

const folder = new URL("../../../../../shared/vectors/infopay/", import.meta.url);
const read = (name: string) => JSON.parse(readFileSync(new URL(name, folder), "utf8"));

if (!existsSync(folder) && !process.env.STOTINKA_REQUIRE_ALL) {
  test.skip("Infopay's JWS vectors: ../shared/vectors/infopay is absent");
} else {
  const m = new Merchant();

  test("the signed Checkout body is accepted, and its two wrong forms are not", async () => {
    const { body, xJwsSignature, certificatePem, mustFail } = read("jws-detached-x5c.json");
    await m.infopay.addShop({ ...m.shop, shopId: JSON.parse(body).shopId, certificate: certificatePem });
    expect(mustFail).toHaveLength(2);
    for (const wrong of mustFail) {
      expect((await m.post(wrong.body, wrong.xJwsSignature)).text, wrong.why).toContain("X-JWS-Signature");
    }
    expect((await m.post(body, xJwsSignature)).status).toBe(201);
    expect(m.infopay.paymentRequests()).toMatchObject([{ amount: 15_000, details: "Поръчка 1042" }]);
  });

  test("the example of RFC 7520 verifies only with its own payload", () => {
    const { publicJwk, payloadUtf8, detachedJws } = read("jws-rfc7520-4.1-detached.json");
    const key = createPublicKey({ key: publicJwk, format: "jwk" });
    expect(verifiesDetached(detachedJws, Buffer.from(payloadUtf8), key)).toBe(true);
    expect(verifiesDetached(detachedJws, Buffer.from(payloadUtf8).subarray(1), key)).toBe(false);
  });
}
