import { Hono } from "hono";
import { afterEach, beforeEach } from "vitest";
import { createClock } from "../../src/clock.ts";
import { type InfopayCompany, type InfopayCompanyOptions, type Sandbox } from "../../src/index.ts";
import { simulateInfopay } from "../../src/infopay/simulator.ts";
import { listen, type SandboxEnv } from "../../src/server.ts";

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
export const TODAY = "2027-01-14";
export const IBAN = "BG80BNBG96611020345678";
export const SHOPPER_IBAN = "DE89370400440532013000";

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

/** The sandbox without BORICA, whose new key at each start would take most of the tests' time. */
async function startInfopay() {
  const clock = createClock(() => new Date(`${TODAY}T10:00:00Z`));
  const app = new Hono<SandboxEnv>();
  const { url, pause, serve, close } = await listen(0);
  const infopay = simulateInfopay({ app, url, clock, pause });
  serve(app);
  return { clock, infopay, close };
}

/** A company that talks to the ERP API over HTTP. The clock stands still. */
export class Company {
  sandbox!: Pick<Sandbox, "clock" | "infopay" | "close">;
  company!: InfopayCompany;
  erpHeaders: Record<string, string> = {};

  constructor() {
    beforeEach(async () => {
      this.sandbox = await startInfopay();
      await this.register();
      await this.logIn();
    });
    afterEach(() => this.sandbox.close());
  }

  get infopay() {
    return this.sandbox.infopay;
  }

  register(): Promise<void> {
    this.company = this.infopay.addCompany({ iban: IBAN });
    return Promise.resolve();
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

  async erpLogin(accessToken = this.company.accessToken) {
    return (await this.send("POST", "/api/session", { uniqueId: this.company.uniqueId, accessToken })).json;
  }

  async logIn() {
    const { SessionId, SessionKey } = await this.erpLogin();
    this.erpHeaders = { SessionId, SessionKey };
  }

  /** Moves the clock, and replaces the sessions that this may have ended. */
  async wait(ms: number) {
    this.sandbox.clock.advance(ms);
    await this.logIn();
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
