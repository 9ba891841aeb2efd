import { generateKeyPairSync, sign } from "node:crypto";
import type { GatewayCall, GatewayOperation, JournalEntry } from "../../src/model/gateway.ts";

// A stand-in that signs whatever a test tells it to, which the sandbox rightly will not.

export type Fields = Record<string, string>;

export const shopKeys = generateKeyPairSync("rsa", { modulusLength: 2048 });
export const bankKeys = generateKeyPairSync("rsa", { modulusLength: 2048 });

export const NONCE = "0123456789ABCDEF0123456789ABCDEF";
export const OTHER_NONCE = "F".repeat(32);
export const SENT_AT = Date.parse("2026-07-01T09:30:00Z");
export const original = { rrn: "028701253242", intRef: "B7A68A9F37E8586E" };

export const options = {
  environment: "test",
  terminal: "V1800001",
  merchantId: "1600000001",
  merchantName: "Магазин Стотинка",
  privateKey: shopKeys.privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
  gatewayUrl: "http://127.0.0.1/cgi-bin/cgi_link",
  gatewayKeys: bankKeys.publicKey.export({ type: "spki", format: "pem" }).toString(),
  fetch: () => Promise.reject(new Error("This test expects no request.")),
} as const;

export const customer = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "088 123 4567",
  address: { line1: "ул. „Шипка“ № 1", city: "София", country: "BG" },
};

const APPROVED_SALE = {
  ACTION: "0",
  RC: "00",
  APPROVAL: "S19527",
  TERMINAL: "V1800001",
  TRTYPE: "1",
  AMOUNT: "49.90",
  CURRENCY: "EUR",
  ORDER: "001042",
  RRN: original.rrn,
  INT_REF: original.intRef,
  PARES_STATUS: "Y",
  ECI: "05",
  TIMESTAMP: "20260701093100",
  NONCE,
};

export const SIGNED_NAMES = Object.keys(APPROVED_SALE);

export function signText(source: string, key = bankKeys.privateKey) {
  return sign("sha256", Buffer.from(source), key).toString("hex").toUpperCase();
}

/** An approved sale with these changes, signed. */
export function reply(changes: Fields = {}, { slot = "-", key = bankKeys.privateKey } = {}): Fields {
  const fields: Fields = { ...APPROVED_SALE, ...changes };
  const parts = SIGNED_NAMES.map((name) => (fields[name] ? `${Buffer.byteLength(fields[name])}${fields[name]}` : "-"));
  return { ...fields, P_SIGN: signText(parts.join("") + slot, key) };
}

/** The reply to a request: an approval that echoes it, with these changes. */
export function echo(request: Fields, changes: Fields = {}) {
  const { TRTYPE = "", ORDER = "", NONCE = "", AMOUNT = "49.90" } = request;
  return reply({ TRTYPE, ORDER, NONCE, AMOUNT, ...changes });
}

export function answering(answer: (request: Fields) => Fields | Response) {
  const requests: Fields[] = [];
  const fetch = async (url: string, init: RequestInit) => {
    const request = Object.fromEntries(new URLSearchParams(await new Request(url, init).text()));
    requests.push(request);
    const answered = answer(request);
    return answered instanceof Response ? answered : Response.json(answered);
  };
  return { fetch, requests };
}

export function operation(changes: Partial<GatewayOperation> = {}): GatewayOperation {
  const identifiers = { id: "op_1", gatewayReference: "001042", lookup: NONCE, details: {} };
  return {
    ...identifiers,
    kind: "sale",
    state: "pending",
    parentId: null,
    amount: 4990,
    currency: "EUR",
    sentAt: SENT_AT,
    ...changes,
  };
}

export function gatewayCall(changes: Partial<GatewayOperation> = {}, ageMs = 0) {
  const entries: JournalEntry[] = [];
  const own = operation(changes);
  const call: GatewayCall = {
    payment: {
      reference: "order-1042",
      amount: 4990,
      currency: "EUR",
      description: "Поръчка на Мария",
      locale: "en",
      customer,
      lines: null,
      capture: "automatic",
      wallets: true,
      expiresAt: SENT_AT + 86_400_000,
    },
    operation: own,
    family: [own],
    parent: ["sale", "authorize"].includes(own.kind) ? null : operation({ lookup: OTHER_NONCE, details: original }),
    now: own.sentAt + ageMs,
    journal: (entry) => entries.push(entry),
  };
  return {
    ...call,
    returnUrl: "http://localhost/return/card",
    webhookUrl: "http://localhost/webhook/card",
    choice: {},
    entries,
  };
}

export function browserReturn(fields: Fields | string, method = "POST") {
  const form = new URLSearchParams(fields).toString();
  const url = new URL(`http://localhost/return/card?${method === "GET" ? form : "shop=1"}`);
  return {
    route: "return",
    method,
    url,
    headers: new Headers(),
    body: Buffer.from(method === "GET" ? "" : form),
  } as const;
}

export function cardholderOf(fields: Readonly<Fields>) {
  return JSON.parse(Buffer.from(fields.M_INFO ?? "", "base64").toString());
}
