import { sign, X509Certificate } from "node:crypto";
import { createInfopayCredentials, type InfopayCredentials, type InfopayShop } from "../../src/index.ts";
import { Company, IBAN, TODAY } from "./company.ts";

export const credentials = await createInfopayCredentials();

export function signJws(body: string, signer: InfopayCredentials = credentials, header: object = {}) {
  const x5c = [new X509Certificate(signer.certificate).raw.toString("base64")];
  const encode = (text: string) => Buffer.from(text).toString("base64url");
  const head = encode(JSON.stringify({ x5c, alg: "RS256", ...header }));
  return `${head}..${sign("sha256", Buffer.from(`${head}.${encode(body)}`), signer.privateKey).toString("base64url")}`;
}

/** A company that also has a Checkout shop, on the same account. */
export class Merchant extends Company {
  shop!: InfopayShop;
  checkoutHeaders: Record<string, string> = {};

  override async register() {
    await super.register();
    this.shop = await this.infopay.addShop({ iban: IBAN, certificate: credentials.certificate });
  }

  async checkoutLogin(authSecret = this.shop.authSecret) {
    return (await this.send("POST", "/v1/api/sessions", { authId: this.shop.authId, authSecret })).json;
  }

  override async logIn() {
    await super.logIn();
    const { sessionId, sessionKey } = await this.checkoutLogin();
    this.checkoutHeaders = { authorization: `Basic ${btoa([sessionId, sessionKey].join(":"))}` };
  }

  order(changes: object = {}) {
    return JSON.stringify({
      shopId: this.shop.shopId,
      beneficiaryDefaultAccount: { iban: this.shop.iban },
      instructedAmount: { amount: 49.9, currency: "EUR" },
      details: "Поръчка 1042",
      validTime: `${TODAY}T11:00:00+00:00`,
      externalReferenceId: "1042",
      paymentDetails: { type: "sepa-credit-transfers", remittanceInformationUnstructured: "ORDER 1042" },
      successURL: "http://127.0.0.1:9/paid?attempt=k7",
      errorURL: "http://127.0.0.1:9/failed",
      ...changes,
    });
  }

  post(body: string, jws = signJws(body)) {
    return this.send("POST", "/v1/api/paymentRequests", body, { ...this.checkoutHeaders, "x-jws-signature": jws });
  }

  async request(changes: object = {}): Promise<{ id: string; url: string }> {
    const { json } = await this.post(this.order(changes));
    return { id: json.paymentRequestId, url: json._links.checkoutURL.href };
  }

  async status(id: string) {
    return (await this.send("GET", `/v1/api/paymentRequests/${id}/status`, undefined, this.checkoutHeaders)).json
      .status;
  }
}
