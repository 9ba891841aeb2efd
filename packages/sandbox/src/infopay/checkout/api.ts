import type { SandboxClock } from "../../clock.ts";
import type { Agenda } from "../agenda.ts";
import type { Bank } from "../bank/bank.ts";
import { readJson, type Call, type Reply } from "../call.ts";
import { Logins, type SessionPair } from "../logins.ts";
import { pathOf } from "../paths.ts";
import { Refusal } from "../../refusal.ts";
import { invalid, object, text } from "../../rules.ts";
import type { InfopayStatus } from "../status.ts";
import { checkSignature } from "./jws.ts";
import { order } from "./order.ts";
import { PaymentRequest } from "./payment-request.ts";
import type { Shop } from "./shop.ts";

const REFUSED_LOGINS = { refused: "InvalidCredentials", blocked: "Blocked" } as const;

const login = object(({ required }) => ({ id: required("authId", text()), secret: required("authSecret", text()) }));

export class CheckoutApi {
  readonly logins: Logins<Shop>;
  readonly requests = new Map<string, PaymentRequest>();
  readonly #url: string;
  readonly #bank: Bank;
  readonly #agenda: Agenda;

  constructor(url: string, clock: SandboxClock, bank: Bank, agenda: Agenda) {
    this.logins = new Logins(clock);
    this.#url = url;
    this.#bank = bank;
    this.#agenda = agenda;
  }

  register(shop: Shop): void {
    this.#bank.open(shop.iban);
    this.logins.register(shop.authId, shop.authSecret, shop);
  }

  createSession(call: Call): Reply {
    const { id, secret } = readJson(call, login);
    const session = this.logins.open(id, secret);
    if (typeof session === "string") {
      return { status: 200, json: { status: REFUSED_LOGINS[session] }, problem: `The login is ${session}` };
    }
    return { status: 200, json: { sessionId: session.id, sessionKey: session.key, status: "Success" } };
  }

  checkSession(call: Call): Reply {
    return { status: 200, json: { sessionStatus: this.logins.check(sessionOf(call)) } };
  }

  closeSession(call: Call): Reply {
    this.logins.close(sessionOf(call));
    return { status: 204 };
  }

  createPaymentRequest(call: Call): Reply {
    const shop = this.logins.use(sessionOf(call));
    const now = this.#agenda.now();
    checkSignature(call, shop.certificate, now);
    const asked = readJson(call, order);
    if (asked.shopId !== shop.shopId) throw invalid("body.shopId", "is not the shop of this session");
    if (asked.iban !== shop.iban) throw invalid("body.beneficiaryDefaultAccount.iban", "is not the shop's account");
    if (asked.validTime.getTime() <= now) throw invalid("body.validTime", "has passed");

    const request = new PaymentRequest(shop, asked, this.#bank, this.#agenda);
    this.requests.set(request.id, request);
    const _links = {
      checkoutURL: { href: this.#url + request.path },
      requestStatusURL: { href: this.#url + pathOf("checkout.status", request.id) },
    };
    return { status: 201, json: { paymentRequestId: request.id, _links } };
  }

  status(call: Call): Reply {
    const { shopId } = this.logins.use(sessionOf(call));
    const found = this.requests.get(call.id);
    if (found?.shop.shopId !== shopId) throw new Refusal(404, "The shop has no such payment request");
    const { request, payment } = found.status;
    const status = { PaymentRequestStatus: onWire(request), PaymentStatus: payment && onWire(payment) };
    return { status: 200, json: { status } };
  }
}

function sessionOf({ headers }: Call): SessionPair {
  const [, encoded = ""] = /^Basic ([A-Za-z0-9+/]+={0,2})$/.exec(headers.get("authorization") ?? "") ?? [];
  const [, id, key] = /^([^:]+):(.+)$/.exec(Buffer.from(encoded, "base64").toString()) ?? [];
  if (id === undefined || key === undefined || encoded.length % 4 !== 0) {
    throw new Refusal(401, "Authorization must be Basic, with sessionId:sessionKey in standard base64");
  }
  return { id, key };
}

function onWire({ code, isFinal }: InfopayStatus): { Code: string; IsFinal: boolean } {
  return { Code: code, IsFinal: isFinal };
}
