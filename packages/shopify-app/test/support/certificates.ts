import { expect, test } from "vitest";
import { openShop } from "./merchant.ts";
import type { World } from "./world.ts";

/** Only Shopify's certificate gets money sent back. `refusal` is the status that the others get, 0 for no reply. */
export function testCertificates(world: () => World, refusal: number) {
  test.each([
    ["none", refusal],
    ["foreign", refusal],
    ["leaf", 201],
    ["chain", 201],
  ] as const)("a refund with the certificate %s gets %i", async (certificate, status) => {
    const { shop, buy, bank } = await openShop(world());
    const payment = await buy();
    expect((await shop.refund(payment.id, { certificate, tries: 1 })).deliveries).toMatchObject([{ status }]);
    await world().advance();
    expect(await bank(payment)).toHaveLength(status === 201 ? 2 : 1);
  });
}
