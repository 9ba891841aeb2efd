import { sign, X509Certificate } from "node:crypto";
import { afterEach, beforeEach } from "vitest";
import {
  createInfopayCredentials,
  startSandbox,
  type InfopayCompany,
  type InfopayCompanyOptions,
  type InfopayCredentials,
  type InfopayShop,
  type Sandbox,
} from "../../src/index.ts";

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
export const TODAY = "2027-01-14";
export const IBAN = "BG80BNBG96611020345678";
export const SHOPPER_IBAN = "DE89370400440532013000";

export const credentials = await createInfopayCredentials();

export function signJws(body: string, signer: InfopayCredentials = credentials, header: object = {}) {
  const x5c = [new X509Certificate(signer.certificate).raw.toString("base64")];
  const encode = (text: string) => Buffer.from(text).toString("base64url");
  const head = encode(JSON.stringify({ x5c, alg: "RS256", ...header }));
  return `${head}..${sign("sha256", Buffer.from(`${head}.${encode(body)}`), signer.privateKey).toString("base64url")}`;
}

export function entry(changes: object = {}) {
  return {
    CreditorName: "Maria Petrova",
    CreditorAccount: { IBAN: SHOPPER_IBAN },
    CreditorAddress: { Country: "DE", City: "Bremen" },
    InstructedAmount: { Amount: "49.90", Currency: "EUR" },
    RemittanceInformationUnstructured: "REFUND 1042",
    ...changes,
  };
}

/** A shop and its company, on one account, that talk to the sandbox over HTTP. The clock stands still. */
export class Merchant {
  sandbox!: Sandbox;
  shop!: InfopayShop;
  company!: InfopayCompany;
  checkoutHeaders: Record<string, string> = {};
  erpHeaders: Record<string, string> = {};

  constructor() {
    beforeEach(async () => {
      this.sandbox = await startSandbox({ now: () => new Date(`${TODAY}T10:00:00Z`) });
      this.shop = await this.infopay.addShop({ iban: IBAN, certificate: credentials.certificate });
      this.company = this.infopay.addCompany({ iban: IBAN });
      await this.logIn();
    });
    afterEach(() => this.sandbox.close());
  }

  get infopay() {
    return this.sandbox.infopay;
  }

  configure(options: InfopayCompanyOptions) {
    this.company = this.infopay.addCompany({ ...this.company, ...options });
  }

  async send(method: string, path: string, body?: unknown, headers: Record<string, string> = {}) {
    const response = await fetch(new URL(path, this.infopay.baseUrl), {
      method,
      headers: { "user-agent": "shop/1", "content-type": "application/json", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const json = response.headers.get("content-type")?.includes("json") ? JSON.parse(text) : undefined;
    return { status: response.status, text, json };
  }

  async checkoutLogin(authSecret = this.shop.authSecret) {
    return (await this.send("POST", "/v1/api/sessions", { authId: this.shop.authId, authSecret })).json;
  }

  async erpLogin(accessToken = this.company.accessToken) {
    return (await this.send("POST", "/api/session", { uniqueId: this.company.uniqueId, accessToken })).json;
  }

  async logIn() {
    const { sessionId, sessionKey } = await this.checkoutLogin();
    this.checkoutHeaders = { authorization: `Basic ${btoa([sessionId, sessionKey].join(":"))}` };
    const { SessionId, SessionKey } = await this.erpLogin();
    this.erpHeaders = { SessionId, SessionKey };
  }

  /** Moves the clock, and replaces the sessions that this may have ended. */
  async wait(ms: number) {
    this.sandbox.clock.advance(ms);
    await this.logIn();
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

  erp(path: string, body?: unknown) {
    return this.send(body === undefined ? "GET" : "POST", path, body, this.erpHeaders);
  }

  transactions(query = `dateFrom=2027-01-01&dateTo=2027-01-31`) {
    return this.erp(`/api/accounts/${this.company.accountId}/transactions?${query}`);
  }

  /** The first page of the statement, freshly synchronised. */
  async statement() {
    this.infopay.synchronise(IBAN);
    return (await this.transactions()).json.Transactions?.Booked ?? [];
  }

  pay(changes: object = {}) {
    return this.erp("/api/payments/sepa-credit-transfers", { DebitorAccount: { IBAN }, Payment: entry(changes) });
  }

  payBulk(Payments: object[]) {
    return this.erp("/api/bulk-payments/sepa-credit-transfers", { DebitorAccount: { IBAN }, Payments });
  }
}
