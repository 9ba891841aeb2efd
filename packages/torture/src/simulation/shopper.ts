import { type Payment, StotinkaError } from "@stotinka/core";
import { HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { ACCOUNTS, type Account } from "./accounts.ts";
import { type Intent, actAtGateway } from "./at-gateway.ts";
import type { Cast } from "./cast.ts";
import { SHOP_URL } from "./gateways.ts";
import { cancelOrder, chargeSavedCard, handleOrder } from "./merchant.ts";
import type { ShopOrder } from "./orders.ts";
import { type Ticket, visitPayPage } from "./pay-page.ts";

const CAN_HOLD: readonly Account[] = ["borica", "bankart", "costplus"];
const CUSTOMER = {
  ...{ name: "Maria Petrova", email: "maria@example.com", phone: "+359881234567" },
  address: { line1: "Shipka 1", city: "Sofia", postalCode: "1000", country: "BG" },
};

/** One order's shopper. */
class Shopper {
  readonly #cast: Cast;
  readonly #order: ShopOrder;
  readonly #customerId: string;

  constructor(cast: Cast, order: ShopOrder) {
    this.#cast = cast;
    this.#order = order;
    this.#customerId = `customer-${cast.stage.dice.between(1, 2)}`;
  }

  async pays(account: Account): Promise<void> {
    await this.#finish(await this.#open(await this.#start(account)), "pay");
  }

  async paysAnotherAmount(account: Account): Promise<void> {
    const payment = await this.#start(account);
    await this.#finish(await this.#open(payment), "pay another amount");
    if (this.#cast.stage.dice.chance(0.5)) await this.#tryAgain(payment, "pay");
  }

  async failsFirst(account: Account): Promise<void> {
    const { dice } = this.#cast.stage;
    const payment = await this.#start(account);
    await this.#finish(await this.#open(payment), "fail");
    if (dice.chance(0.2)) await this.#tryAgain(payment, "fail");
    if (dice.chance(0.8)) await this.#tryAgain(payment, "pay");
  }

  async leaves(account: Account): Promise<void> {
    const { stage, shop } = this.#cast;
    const ticket = await this.#open(await this.#start(account));
    stage.note("left", this.#order.reference);
    if (ticket === undefined || stage.dice.chance(0.5)) return;
    // The address that a shopper is sent back to can be opened without paying.
    const payment = await shop.call(({ get }) => get(ticket.payment.id));
    const attempt = payment?.operations.at(-1)?.id ?? "";
    stage.note("came back unpaid", this.#order.reference);
    await shop.request(`${SHOP_URL}/return/${account}?attempt=${attempt}`);
  }

  async paysInTwoTabs(account: Account): Promise<void> {
    const payment = await this.#start(account);
    const first = await this.#open(payment);
    await this.#cast.stage.wait(SECOND, 14 * MINUTE);
    const second = await this.#open(payment);
    await Promise.all([this.#finish(first, "pay"), this.#finish(second, "pay")]);
  }

  async changesMethod(account: Account): Promise<void> {
    const { stage } = this.#cast;
    const first = await this.#open(await this.#start(account));
    const paysFirst = stage.dice.chance(0.7) ? this.#finish(first, "pay") : undefined;
    await stage.wait(SECOND, MINUTE);
    if (this.#order.takes.length === 0 && stage.dice.chance(0.3)) this.#order.amount += 3;
    const payment = await this.#start(stage.dice.pick(ACCOUNTS));
    if (payment?.id !== first?.payment.id) stage.note("changed the method", this.#order.reference);
    await Promise.all([paysFirst, this.#finish(await this.#open(payment), "pay")]);
  }

  async paysAsOrderIsCancelled(account: Account): Promise<void> {
    const ticket = await this.#open(await this.#start(account));
    await Promise.all([this.#finish(ticket, "pay"), ticket && cancelOrder(this.#cast, this.#order, ticket.payment)]);
  }

  async forgetsTheReference(): Promise<void> {
    const { stage, far, accounts } = this.#cast;
    if ((await this.#open(await this.#start("bankTransfer"))) === undefined) return;
    await stage.wait(MINUTE, 5 * HOUR);
    stage.note("quoted no reference", this.#order.reference);
    far.infopay.credit({ iban: accounts.iban, amount: this.#order.amount, text: "for my order" });
  }

  async subscribes(): Promise<void> {
    await this.#cast.stage.wait(10 * MINUTE, 3 * HOUR);
    if (!(await chargeSavedCard(this.#cast, this.#order, this.#customerId))) await this.pays("bankart");
  }

  async #start(account: Account): Promise<Payment | undefined> {
    const { stage, shop } = this.#cast;
    const { dice, time } = stage;
    const { reference, amount } = this.#order;
    const input = {
      ...{ account, reference, amount, currency: "EUR", returnUrl: `${SHOP_URL}/thanks` },
      capture: CAN_HOLD.includes(account) && dice.chance(0.3) ? "manual" : "automatic",
      customer: { ...CUSTOMER, id: this.#customerId },
      expiresAt: new Date(time.now + dice.span(20 * MINUTE, 3 * HOUR)),
      series: account === "bankart" && dice.chance(0.2) ? ({ type: "variable" } as const) : undefined,
    } as const;
    const payment = await shop.insist(({ start }) => start(input));
    if (payment instanceof StotinkaError && payment.code !== "already_paid") throw payment;
    stage.tell(reference, `starts ${amount} at ${account}, ${input.capture}`);
    return payment instanceof StotinkaError ? undefined : payment;
  }

  /** Reloads once if the page leads nowhere. */
  async #open(payment: Payment | undefined): Promise<Ticket | undefined> {
    if (payment === undefined) return undefined;
    const ticket = await visitPayPage(this.#cast, payment);
    if (ticket !== undefined || this.#order.takes.length > 0) return ticket;
    await this.#cast.stage.wait(SECOND, 3 * MINUTE);
    return this.#order.takes.length > 0 ? undefined : visitPayPage(this.#cast, payment);
  }

  async #tryAgain(payment: Payment | undefined, intent: Intent): Promise<void> {
    await this.#cast.stage.wait(SECOND, 5 * MINUTE);
    const ticket = await this.#open(payment);
    if (ticket !== undefined) this.#cast.stage.note("tried again", this.#order.reference);
    await this.#finish(ticket, intent);
  }

  async #finish(ticket: Ticket | undefined, intent: Intent): Promise<void> {
    const { stage, shop } = this.#cast;
    const { dice, time } = stage;
    const { reference } = this.#order;
    if (ticket === undefined) return;
    await stage.wait(5 * SECOND, dice.chance(0.9) ? MINUTE : 40 * MINUTE);
    const { url, init } = (await actAtGateway(this.#cast, ticket, intent)) ?? {};
    if (url === undefined) return;
    if (dice.chance(0.15)) {
      stage.note("never came back", reference);
      return;
    }
    if (dice.chance(0.08)) {
      stage.note("came back twice", reference);
      time.spawn(dice.span(1, 2 * HOUR), () => shop.request(url, init));
    }
    await time.sleep(dice.span(10, dice.chance(0.95) ? SECOND : HOUR));
    const response = await shop.request(url, init);
    stage.tell(reference, `the return answers ${response?.status ?? "nothing"}`);
  }
}

const HABITS = [
  [60, "pays"],
  [13, "failsFirst"],
  [5, "leaves"],
  [5, "paysInTwoTabs"],
  [7, "changesMethod"],
  [4, "paysAsOrderIsCancelled"],
  [2, "paysAnotherAmount"],
  [1, "forgetsTheReference"],
  [3, "subscribes"],
] as const;

/** Plays one order from its checkout on. Its amount is its own, so a transfer with no reference fits no other. */
export function placeOrder(cast: Cast, number: number): Promise<void> {
  const { dice, time } = cast.stage;
  const order: ShopOrder = {
    ...{ reference: `order-${number}`, amount: 10_000 + number * 10, isCancelled: false, takes: [] },
    onPaid: (payment, charge): void => {
      time.spawn(0, () => handleOrder(cast, payment, charge));
    },
  };
  cast.orders.byReference.set(order.reference, order);
  return new Shopper(cast, order)[dice.weighted(HABITS)](dice.pick(ACCOUNTS));
}
