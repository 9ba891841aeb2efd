import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { canonicalQuery, SignedMtlsClient } from "@stotinka/core/mtls";
import { expect, test } from "vitest";

const folder = fileURLToPath(new URL("../../../../../shared/vectors/signed-mtls/", import.meta.url));
const vectors = (name: string) => JSON.parse(readFileSync(folder + name, "utf8")).vectors;

test.runIf(existsSync(folder))("sends and signs each query as the PHP library signs it", async () => {
  expect.assertions(18);
  for (const { name, input, expected } of vectors("canonical-query.json")) {
    const client = new SignedMtlsClient(
      { HMAC_SECRET: input.secret, SIGNATURE_HASH_ALGO: input.algorithm },
      {
        fetch: (url, { headers }) =>
          Promise.resolve(
            Response.json({ canonical: url.split("?")[1] ?? "", signature: new Headers(headers).get("x-signature") }),
          ),
      },
    );
    expect(JSON.parse((await client.get("https://localhost/", input.params)).body), name).toEqual(expected);
  }
});

test.runIf(existsSync(folder))("refuses the fractions and exponents that PHP would sign as other text", () => {
  expect.assertions(5);
  for (const { input } of vectors("php-floats.json")) {
    // JavaScript cannot tell this float from the integer, which PHP prints in full.
    if (input.params[0][1] === 1e15) expect(canonicalQuery(input.params)).toBe("v=1000000000000000");
    else expect(() => canonicalQuery(input.params)).toThrow("Give it as a string");
  }
});

test("reads an object, a Map and URLSearchParams alike, and leaves out what is undefined", () => {
  const forms = [
    { 9: "(b)", 10: "a b", gone: undefined },
    new Map(Object.entries({ 9: "(b)", 10: "a b" })),
    new URLSearchParams("9=(b)&10=a+b"),
  ];
  expect(forms.map(canonicalQuery)).toEqual(Array(3).fill("10=a%20b&9=%28b%29"));
});

test.each([
  [{ ids: [1] }, '"ids" must be a string'],
  [{ at: new Date() }, '"at" must be a string'],
  [{ sum: NaN }, '"sum" is a number'],
  [{ sum: 2 ** 53 }, '"sum" is a number'],
  [{ name: "🛒".slice(0, 1) }, "half of a character"],
  [new URLSearchParams("a=1&a=2"), '"a" is given twice'],
  ["a=1", "must be an object"],
])("names what cannot be signed in %o", (query, message) => {
  expect(() => canonicalQuery(query as never)).toThrow(message);
});
