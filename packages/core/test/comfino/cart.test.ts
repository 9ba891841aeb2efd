import fc from "fast-check";
import { expect, test } from "vitest";
import { cartSchema } from "../../src/gateways/comfino/cart.ts";
import { applicantOf } from "../../src/gateways/comfino/gateway/applicant.ts";
import { cartOf } from "../../src/gateways/comfino/gateway/lines.ts";
import { order } from "./fixtures.ts";

test("any lines make a cart of whole numbers that adds up to the payment", () => {
  const line = fc.record({
    name: fc.string(),
    quantity: fc.oneof(fc.integer({ min: 1, max: 1000 }), fc.double({ min: 0.001, max: 1000, noNaN: true })),
    amount: fc.integer({ min: -1e6, max: 1e9 }),
    vatRate: fc.constantFrom(undefined, 0, 5.5, 8, 23),
  });
  fc.assert(
    fc.property(fc.array(line), fc.integer({ min: 1, max: 1e9 }), (lines, amount) => {
      const { products } = cartSchema.parse(cartOf({ lines, amount, description: "" }));
      expect(products.reduce((sum, { price, quantity }) => sum + price * quantity, 0)).toBe(amount);
      for (const { name, price, netPrice, vatAmount } of products) {
        expect((netPrice ?? price) + (vatAmount ?? 0)).toBe(price);
        expect(name).toMatch(/^[^<>]+$/);
      }
    }),
    { seed: 1042, numRuns: 300 },
  );
});

test.each([
  ["ul. Długa 5", "", { street: "ul. Długa", buildingNumber: "5" }],
  ["3 Maja 12/14", "lok. 2", { street: "3 Maja", buildingNumber: "12/14", apartmentNumber: "2" }],
  ["Długa 5a m. 3", "", { street: "Długa", buildingNumber: "5a", apartmentNumber: "3" }],
  ["Rynek", "ring twice", { street: "Rynek" }],
])("splits the address %s %s", (line1, line2, expected) => {
  const { email, phoneNumber: phone } = order.customer;
  expect(
    applicantOf({ name: "Anna Maria Nowak", email, phone, taxId: "BG123456789", address: { line1, line2 } }),
  ).toEqual({
    ...{ firstName: "Anna Maria", lastName: "Nowak", email, phoneNumber: phone },
    address: expected,
  });
});
