import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { BoricaTerminalOptions } from "../src/index.ts";
import { Merchant, signText, type Fields } from "./merchant.ts";

interface Vectors {
  requests: { id: string; scheme: BoricaTerminalOptions["scheme"]; fields: Fields; macSource: string }[];
  mInfo: { json: string; base64: string }[];
}

const file = new URL("../../../../shared/vectors/borica/mac-strings.json", import.meta.url);

if (!existsSync(file) && !process.env.STOTINKA_REQUIRE_ALL) {
  test.skip("BORICA's published strings: ../shared/vectors/borica/mac-strings.json is absent");
} else {
  const vectors: Vectors = JSON.parse(readFileSync(file, "utf8"));
  const shop = new Merchant();

  /** What a request gets once its signature has passed. No vector's original is on the books. */
  const ACCEPTED: Fields = { 1: "card page", 12: "card page", 21: "-15", 22: "-15", 24: "-15", 90: "-24" };

  describe("BORICA's published strings", () => {
    test.each(vectors.requests)(
      "$id is accepted only when signed as printed",
      async ({ scheme, fields, macSource }) => {
        const { TERMINAL, TRTYPE = "", TIMESTAMP, MERCHANT = "1600000001", CURRENCY } = fields;
        // Some vectors share an ORDER and a NONCE.
        await shop.restart();
        shop.register({ terminal: TERMINAL, merchantId: MERCHANT, currency: CURRENCY, scheme });
        if (TIMESTAMP) shop.setTime(TIMESTAMP.replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6Z"));

        const submit = async (source: string) => {
          const form = shop.form({ ...fields, P_SIGN: signText(source) });
          return ACCEPTED[TRTYPE] === "card page" ? shop.arrive(form) : (await shop.send(form)).RC;
        };
        expect(await submit(macSource.endsWith("-") ? macSource.slice(0, -1) : `${macSource}-`)).toBe("-17");
        expect(await submit(macSource)).toBe(ACCEPTED[TRTYPE]);

        if (ACCEPTED[TRTYPE] !== "card page") return;
        const reply = (await shop.bank.pay(shop.form({ ...fields, P_SIGN: signText(macSource) }))).fields;
        expect(reply.RC).toBe("00");
        expect(shop.isSigned(reply, scheme === "MAC_GENERAL" ? "-" : "")).toBe(true);
      },
    );

    test.each(vectors.mInfo)("the M_INFO $json is accepted", async ({ base64 }) => {
      await shop.pay(shop.form({ M_INFO: base64 }));
      expect(shop.bank.movements().at(-1)).toMatchObject({
        terminal: shop.terminal,
        cardholderName: "CARDHOLDER NAME",
      });
    });
  });
}
