import { generateKeyPair } from "node:crypto";
import { promisify } from "node:util";
import type { Sandbox } from "@stotinka/sandbox";

// The samples in BORICA's own document.
const TERMINAL = "V1800001";
const MERCHANT_ID = "1600000001";

/** Does what a merchant and a bank would: makes a key, and registers its public half with the return address. */
export async function openTerminal(sandbox: Sandbox, backref: string): Promise<Record<string, string>> {
  const { publicKey, privateKey } = await promisify(generateKeyPair)("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  sandbox.borica.addTerminal({ terminal: TERMINAL, merchantId: MERCHANT_ID, publicKey, backref });
  return {
    BORICA_TERMINAL: TERMINAL,
    BORICA_MERCHANT_ID: MERCHANT_ID,
    BORICA_KEY: privateKey,
    BORICA_GATEWAY_URL: sandbox.borica.gatewayUrl,
    BORICA_GATEWAY_KEY: sandbox.borica.publicKey,
  };
}
