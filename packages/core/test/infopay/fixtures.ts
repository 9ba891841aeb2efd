import { generateKeyPairSync } from "node:crypto";
import type { InfopayInvoiceDraft } from "../../src/gateways/infopay/index.ts";
import { certificate, toPem } from "../certificates.ts";

export const SHOP_IBAN = "BG80BNBG96611020345678";
export const PAYER_IBAN = "DE89370400440532013000";

export function newHolder(unit: string, modulusLength = 2048) {
  const holder = { unit, ...generateKeyPairSync("rsa", { modulusLength }) };
  const keyPem = String(holder.privateKey.export({ type: "pkcs8", format: "pem" }));
  return { ...holder, keyPem, certificatePem: toPem("CERTIFICATE", certificate(holder)) };
}

export const shop = newHolder("shop");

export const checkoutOptions = {
  environment: "test",
  baseUrl: "http://127.0.0.1:1",
  authId: "auth-id-1",
  authSecret: "auth-secret-1",
  shopId: "00000000-0000-4000-8000-000000000001",
  iban: SHOP_IBAN,
  privateKey: shop.keyPem,
  certificate: shop.certificatePem,
  // The test certificates are valid throughout 2020.
  now: () => new Date("2020-06-01T00:00:00Z"),
} as const;

export const erpOptions = { uniqueId: "b2000000-0000-4000-8000-000000000001", accessToken: "access-token-1" };

export const paymentRequest = {
  amount: 4990,
  description: "Поръчка 1042",
  remittance: "ORDER 1042",
  expiresAt: new Date("2027-01-15T10:30:00.789Z"),
};

export const transfer = {
  amount: 4990,
  creditor: { name: "Maria Petrova", iban: PAYER_IBAN },
  remittance: "REFUND ORDER 1042",
};

export const payment = { debtorIban: SHOP_IBAN, ...transfer };
export const period = { accountId: "acc-1", from: "2026-03-01", to: "2026-03-31" };

export const draft: InfopayInvoiceDraft = {
  number: 1042,
  seriesId: "c3000000-0000-4000-8000-000000000001",
  date: "2026-03-02",
  currency: "EUR",
  customer: {
    taxId: "BG 123456789",
    name: "Petrova EOOD",
    address: { country: "bg", city: "Plovdiv", line1: "1 Example St" },
  },
  lines: [
    { name: "Lamp", unit: "pcs", quantity: 2, unitPrice: 5000, vatRate: 20 },
    { name: "Delivery", unit: "pcs", quantity: 1, unitPrice: 499, vatRate: 20 },
  ],
  paymentMethod: { type: "card" },
};
