import { generateKeyPairSync, randomBytes, sign, verify } from "node:crypto";
import { afterAll, beforeAll, beforeEach, expect } from "vitest";
import { startSandbox, type BoricaPayOptions, type BoricaTerminalOptions, type Sandbox } from "../src/index.ts";

export type Fields = Record<string, string>;
export type Changes = Record<string, string | undefined>;

export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;
export const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });

const MONEY = "TERMINAL TRTYPE AMOUNT CURRENCY ORDER TIMESTAMP NONCE";
const STATUS = "TERMINAL TRTYPE ORDER NONCE";
const REPLY = "ACTION RC APPROVAL TERMINAL TRTYPE AMOUNT CURRENCY ORDER RRN INT_REF PARES_STATUS ECI TIMESTAMP NONCE";

function join(names: string, fields: Fields) {
  let text = "";
  for (const name of names.split(" ")) {
    const value = fields[name] ?? "";
    text += value === "" ? "-" : String(new TextEncoder().encode(value).length) + value;
  }
  return text;
}

export function signText(text: string) {
  return sign("sha256", Buffer.from(text), keys.privateKey).toString("hex").toUpperCase();
}

export function mInfo(info: unknown) {
  return Buffer.from(JSON.stringify(info)).toString("base64");
}

export function outcome(reply: Fields) {
  return [reply.ACTION, reply.RC].join(" ");
}

/** A shop with signing of its own, and a fresh terminal for each test. The sandbox's clock moves only when told. */
export class Merchant {
  #sandbox: Sandbox | undefined;
  #terminals = 0;
  #orders = 0;
  terminal = "";

  constructor() {
    beforeAll(() => this.restart());
    beforeEach(() => {
      this.setTime("2026-07-01T09:00:00Z");
      this.bank.clearFaults();
      this.terminal = `V${1800000 + ++this.#terminals}`;
      this.register();
    });
    afterAll(() => this.sandbox.close());
  }

  async restart() {
    await this.#sandbox?.close();
    this.#sandbox = await startSandbox({ now: () => new Date(0) });
  }

  get sandbox() {
    if (!this.#sandbox) throw new Error("The sandbox has not started.");
    return this.#sandbox;
  }

  get bank() {
    return this.sandbox.borica;
  }

  register(options: Partial<BoricaTerminalOptions> = {}) {
    const backref = `${this.sandbox.url}/shop?account=card`;
    this.bank.addTerminal({
      terminal: this.terminal,
      merchantId: "1600000001",
      publicKey: keys.publicKey,
      backref,
      ...options,
    });
  }

  setTime(iso: string) {
    this.wait(Date.parse(iso) - this.sandbox.clock.now().getTime());
  }

  wait(ms: number) {
    this.sandbox.clock.advance(ms);
  }

  books() {
    const own = this.bank.movements().filter(({ terminal }) => terminal === this.terminal);
    return own.map(({ kind, amount }) => `${kind} ${amount}`);
  }

  /** A signed sale, unless `changes` make it something else. */
  form(changes: Changes = {}): Fields {
    const ORDER = changes.ORDER ?? String(++this.#orders).padStart(6, "0");
    return this.#sign({
      AMOUNT: "49.90",
      CURRENCY: "EUR",
      TRTYPE: "1",
      ORDER,
      DESC: "Поръчка 1042",
      MERCHANT: "1600000001",
      MERCH_NAME: "Примерен магазин",
      ADDENDUM: "AD,TD",
      "AD.CUST_BOR_ORDER_ID": `${ORDER}cart42`,
      TIMESTAMP: this.sandbox.clock.now().toISOString().slice(0, 19).replace(/[-T:]/g, ""),
      M_INFO: mInfo({ cardholderName: "MARIA PETROVA", email: "maria@example.com" }),
      ...changes,
    });
  }

  followUpForm(TRTYPE: string, { ORDER, RRN, INT_REF, AMOUNT }: Fields, changes: Changes = {}) {
    return this.form({ TRTYPE, ORDER, RRN, INT_REF, AMOUNT, M_INFO: undefined, ...changes });
  }

  statusForm({ ORDER }: Fields, TRAN_TRTYPE = "1", changes: Changes = {}) {
    return this.#sign({ TRTYPE: "90", ORDER, TRAN_TRTYPE, ...changes });
  }

  async pay(form = this.form(), options?: BoricaPayOptions) {
    return this.verified((await this.bank.pay(form, options)).fields);
  }

  followUp(TRTYPE: string, original: Fields, changes?: Changes) {
    return this.send(this.followUpForm(TRTYPE, original, changes));
  }

  status(about: Fields, TRAN_TRTYPE?: string) {
    return this.send(this.statusForm(about, TRAN_TRTYPE));
  }

  post(fields: Fields | URLSearchParams) {
    return fetch(this.bank.gatewayUrl, { method: "POST", body: new URLSearchParams(fields) });
  }

  async send(fields: Fields | URLSearchParams) {
    return this.verified(JSON.parse(await (await this.post(fields)).text()));
  }

  /** Posts a form as a browser would, and gives the RC that it is sent back with, or "card page". */
  async arrive(form: Fields) {
    const page = await (await this.post(form)).text();
    return page.includes('id="pay"') ? "card page" : /name="RC" value="([^"]*)"/.exec(page)?.[1];
  }

  isSigned(reply: Fields, ending: "-" | "") {
    const signature = Buffer.from(reply.P_SIGN ?? "", "hex");
    return verify("sha256", Buffer.from(join(REPLY, reply) + ending), this.bank.publicKey, signature);
  }

  verified(reply: Fields) {
    expect(reply.P_SIGN).toMatch(/^[0-9A-F]{512}$/);
    expect(this.isSigned(reply, "-")).toBe(true);
    return reply;
  }

  #sign(values: Changes): Fields {
    const all: Changes = { TERMINAL: this.terminal, NONCE: randomBytes(16).toString("hex").toUpperCase(), ...values };
    const fields: Fields = {};
    for (const [name, value] of Object.entries(all)) if (value !== undefined) fields[name] = value;
    if ("P_SIGN" in values) return fields;
    return { ...fields, P_SIGN: signText(fields.TRTYPE === "90" ? join(STATUS, fields) : `${join(MONEY, fields)}-`) };
  }
}
