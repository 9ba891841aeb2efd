import { type KeyPairKeyObjectResult, generateKeyPairSync, sign } from "node:crypto";
import type { BoricaOptions } from "@stotinka/core/borica";

// A bank that only signs. The sandbox keeps books and checks each request, which here would be measured too.

export type Fields = Readonly<Record<string, string>>;

export const shopKeys: KeyPairKeyObjectResult = generateKeyPairSync("rsa", { modulusLength: 2048 });
export const bankKeys: KeyPairKeyObjectResult = generateKeyPairSync("rsa", { modulusLength: 2048 });

export const TERMINAL = {
  environment: "test",
  terminal: "V1800001",
  merchantId: "1600000001",
  merchantName: "Магазин Стотинка",
  privateKey: shopKeys.privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
  gatewayUrl: "http://127.0.0.1/cgi-bin/cgi_link",
  gatewayKeys: bankKeys.publicKey.export({ type: "spki", format: "pem" }).toString(),
  fetch: (): Promise<Response> => Promise.reject(new Error("This row should not call the bank.")),
} as const satisfies BoricaOptions;

export const APPROVED: Fields = { ACTION: "0", RC: "00", APPROVAL: "S19527" };
export const DECLINED: Fields = { ACTION: "2", RC: "51", APPROVAL: "" };

export interface Reply {
  readonly fields: Fields;
  /** What the signature covers. */
  readonly source: Buffer;
  readonly signature: Buffer;
}

export function replyTo(request: Fields, { ACTION = "", RC = "", APPROVAL = "" }: Fields = APPROVED): Reply {
  const { TERMINAL = "", TRTYPE = "", AMOUNT = "", CURRENCY = "", ORDER = "", TIMESTAMP = "", NONCE = "" } = request;
  const signed = {
    ...{ ACTION, RC, APPROVAL, TERMINAL, TRTYPE, AMOUNT, CURRENCY, ORDER },
    ...{ RRN: "028701253242", INT_REF: "B7A68A9F37E8586E", PARES_STATUS: "Y", ECI: "05", TIMESTAMP, NONCE },
  };
  const parts = Object.values(signed).map((value) => (value === "" ? "-" : `${value.length}${value}`));
  const source = Buffer.from(`${parts.join("")}-`);
  const signature = sign("sha256", source, bankKeys.privateKey);
  const unsigned = { STATUSMSG: "Done", TRAN_DATE: TIMESTAMP, LANG: "BG", CARD: "5100XXXXXXXX0022", CARD_BRAND: "MCC" };
  return { fields: { ...signed, ...unsigned, P_SIGN: signature.toString("hex").toUpperCase() }, source, signature };
}

/** The fields of a request that the shop's server sent. */
export function fieldsOf({ body }: RequestInit): Fields {
  if (typeof body !== "string") throw new Error("The request has no form.");
  return Object.fromEntries(new URLSearchParams(body));
}
