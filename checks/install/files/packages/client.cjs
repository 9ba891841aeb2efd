const assert = require("node:assert/strict");
const { generateKeyPairSync } = require("node:crypto");
const { BoricaClient } = require("@stotinka/core/borica");
const { startSandbox } = require("@stotinka/sandbox");

/** Takes a payment with a client alone. */
module.exports = async function payWithClient() {
  const sandbox = await startSandbox();
  try {
    const bank = sandbox.borica;
    const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
    const merchant = { terminal: "V1800001", merchantId: "1600000001" };
    bank.addTerminal({ ...merchant, publicKey, backref: "http://127.0.0.1/return" });
    const client = new BoricaClient({
      ...merchant,
      environment: "test",
      merchantName: "Example shop",
      privateKey: privateKey.export({ type: "pkcs8", format: "pem" }),
      gatewayUrl: bank.gatewayUrl,
      gatewayKeys: bank.publicKey,
    });
    const customer = { name: "Мария Петрова", email: "maria@example.com" };
    const { fields } = client.sale({ order: 1042, amount: 4990, description: "Order 1042", customer });
    const reply = await bank.pay(fields);
    const expected = { kind: "sale", order: 1042, nonce: fields.NONCE, amount: 4990 };
    assert.equal(client.verify(reply.fields, expected).approved, true);
  } finally {
    await sandbox.close();
  }
};
