import { randomUUID } from "node:crypto";
import type { SandboxClock } from "../../clock.ts";
import type { Agenda } from "../agenda.ts";
import type { Bank } from "../bank/bank.ts";
import { readJson, type Call, type Reply } from "../call.ts";
import { Logins, type SessionPair } from "../logins.ts";
import { pathOf } from "../paths.ts";
import { Refusal } from "../../refusal.ts";
import { invalid, list, object, text } from "../../rules.ts";
import { AccountCopy } from "./account-copy.ts";
import { accountReply, missingDatesReply, syncStateReply } from "./account-replies.ts";
import type { Company } from "./company.ts";
import { invoice, type InfopayInvoice } from "./invoice.ts";
import { OutgoingPayment } from "./outgoing-payment.ts";
import { paymentOrder } from "./payment-order.ts";
import { allowOnly, readPeriod, readWithBalance } from "./query.ts";
import { statementReply } from "./statement.ts";

/** The missing "d" is Infopay's. */
const REFUSED_LOGINS = { refused: "InvaliCredentials", blocked: "Blocked" } as const;

/** Python's is known to be turned away; Node's own may be. */
const DEFAULT_USER_AGENT = /^(|node|undici|python-requests\/.*)$/;

const login = object(({ required }) => ({ id: required("uniqueId", text()), token: required("accessToken", text()) }));
const accountIds = object(({ optional }) => optional("AccountIds", list(text(), 0)) ?? []);

export class ErpApi {
  readonly logins: Logins<Company>;
  readonly payments = new Map<string, OutgoingPayment>();
  readonly invoices: InfopayInvoice[] = [];
  readonly #copies = new Map<string, AccountCopy>();
  readonly #url: string;
  readonly #bank: Bank;
  readonly #agenda: Agenda;

  constructor(url: string, clock: SandboxClock, bank: Bank, agenda: Agenda) {
    this.logins = new Logins(clock);
    this.#url = url;
    this.#bank = bank;
    this.#agenda = agenda;
  }

  register(company: Company): void {
    for (const iban of company.ibans) {
      if (!this.#copies.has(iban)) this.#copies.set(iban, new AccountCopy(this.#bank.open(iban), this.#agenda));
    }
    if (company.openingBalance !== undefined) this.#bank.account(company.iban).openingBalance = company.openingBalance;
    this.logins.register(company.uniqueId, company.accessToken, company);
  }

  copyOf(iban: string): AccountCopy {
    const copy = this.#copies.get(iban);
    if (!copy) throw new Error(`No company has the account ${iban}. Register it with addCompany.`);
    return copy;
  }

  createSession(call: Call): Reply {
    checkUserAgent(call);
    const { id, token } = readJson(call, login);
    const session = this.logins.open(id, token);
    if (typeof session === "string") {
      const json = { SessionId: "", Status: REFUSED_LOGINS[session] };
      return { status: 200, json, problem: `The login is ${session}` };
    }
    return ok({ SessionId: session.id, SessionKey: session.key, Status: "Success" });
  }

  checkSession(call: Call): Reply {
    return ok({ State: this.logins.check(sessionOf(call)) });
  }

  closeSession(call: Call): Reply {
    this.logins.close(sessionOf(call));
    return { status: 204 };
  }

  accounts(call: Call): Reply {
    const company = this.#reader(call);
    allowOnly(call.query, ["withBalance"]);
    const withBalance = readWithBalance(call.query);
    return ok({ Accounts: this.#pick(company, []).map((copy) => accountReply(copy, company, withBalance)) });
  }

  account(call: Call): Reply {
    const company = this.#reader(call);
    allowOnly(call.query, ["withBalance"]);
    return ok(accountReply(this.#find(company, call.id), company, readWithBalance(call.query)));
  }

  refresh(call: Call): Reply {
    const company = this.#reader(call);
    for (const copy of this.#pick(company, readJson(call, accountIds))) copy.refresh(company);
    return { status: 204 };
  }

  syncState(call: Call): Reply {
    const company = this.#reader(call);
    allowOnly(call.query, ["accountIds"]);
    return ok({ States: this.#pick(company, call.query.getAll("accountIds")).map(syncStateReply) });
  }

  transactions(call: Call): Reply {
    const company = this.#reader(call);
    return ok(statementReply(this.#find(company, call.id), company, call.query));
  }

  missingDates(call: Call): Reply {
    const company = this.#reader(call);
    allowOnly(call.query, ["dateFrom", "dateTo"]);
    return ok(missingDatesReply(this.#find(company, call.id), readPeriod(call.query)));
  }

  createPayment(call: Call, { bulk }: { bulk: boolean }): Reply {
    const company = this.#writer(call);
    const order = readJson(call, paymentOrder(bulk));
    if (!company.ibans.includes(order.iban)) throw invalid("body.DebitorAccount.IBAN", "is not the company's account");

    const payment = new OutgoingPayment(company, order, this.#bank, this.#agenda);
    this.payments.set(payment.id, payment);
    const Links = {
      ScaRedirect: this.#url + payment.path,
      Status: pathOf(bulk ? "erp.bulkPaymentStatus" : "erp.paymentStatus", payment.id),
    };
    const json = { PaymentId: payment.id, TransactionStatus: "Accepted", ReferencePaymentId: randomUUID(), Links };
    return { status: 201, json };
  }

  paymentStatus(call: Call, { bulk }: { bulk: boolean }): Reply {
    const company = this.#reader(call);
    const found = this.payments.get(call.id);
    if (found?.order.bulk !== bulk || !company.ibans.includes(found.order.iban)) {
      throw new Refusal(404, `The company has no such ${bulk ? "bulk" : "single"} payment`);
    }
    const { state, payment } = found.status;
    return ok({
      TransactionState: state,
      TransactionStatus: payment && { Status: payment.code, IsFinal: payment.isFinal },
    });
  }

  createInvoice(call: Call): Reply {
    const company = this.#writer(call);
    const read = readJson(call, invoice);
    if (read.numberSeriesId !== company.numberSeriesId) {
      throw invalid("body.numberSeriesId", "is not the company's series");
    }
    const id = randomUUID();
    this.invoices.push({ ...read, id, document: readJson(call, (json) => json), at: new Date(this.#agenda.now()) });
    return { status: 201, json: { invoiceId: id, number: read.number } };
  }

  #reader(call: Call): Company {
    return this.logins.use(sessionOf(call));
  }

  #writer(call: Call): Company {
    const company = this.#reader(call);
    if (company.readOnly) throw new Refusal(403, "The registration is read-only");
    return company;
  }

  #find(company: Company, id: string): AccountCopy {
    const copy = this.#pick(company, []).find(({ account }) => account.id === id);
    if (!copy) throw new Refusal(404, "The company has no such account");
    return copy;
  }

  /** No ids means every account. */
  #pick(company: Company, ids: string[]): AccountCopy[] {
    return ids.length === 0 ? company.ibans.map((iban) => this.copyOf(iban)) : ids.map((id) => this.#find(company, id));
  }
}

function ok(json: object): Reply {
  return { status: 200, json };
}

function checkUserAgent({ headers }: Call): void {
  if (DEFAULT_USER_AGENT.test(headers.get("user-agent") ?? "")) {
    throw new Refusal(403, "User-Agent must name a product, not an HTTP library");
  }
}

function sessionOf(call: Call): SessionPair {
  checkUserAgent(call);
  const id = call.headers.get("SessionId");
  const key = call.headers.get("SessionKey");
  if (id === null || key === null) throw new Refusal(401, "The SessionId and SessionKey headers are required");
  return { id, key };
}
