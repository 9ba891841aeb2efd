import type { Charge, Payment, Refusal } from "@stotinka/core";
import { MINUTE, chargeForOrder, markTaken } from "@stotinka/core/internal";
import type { Order, Sighting, Take } from "../checks/index.ts";
import type { Process } from "./shop.ts";
import type { Stage } from "./stage.ts";

export interface ShopOrder extends Order {
  amount: number;
  isCancelled: boolean;
  readonly takes: Take[];
  /** Called when it takes money. */
  readonly onPaid: (payment: Payment, charge: Charge) => void;
}

function takeOf({ id, held, captured, refunded }: Charge): Take {
  return { charge: id, held, captured, refunded };
}

export function summarise({ gateway, status, operations, reviews }: Payment): string {
  const steps = operations.map(
    ({ kind, amount, state, reported }) => `${reported ? "reported " : ""}${kind} ${amount} ${state}`,
  );
  return `${gateway} ${status} [${[...steps, ...reviews.map(({ code }) => code)].join(", ")}]`;
}

/** The shop's orders, and an `onChange` that decides as the platform plugins do. */
export class Orders {
  readonly byReference: Map<string, ShopOrder> = new Map();
  /** Each payment as `onChange` was shown it. */
  readonly history: (Sighting & Payment)[] = [];
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  async onChange(payment: Payment, process: Process): Promise<Refusal | undefined> {
    const stage = this.#stage;
    const { reference } = payment;
    const stumble = (when: "before" | "after"): void => {
      if (!process.isAlive()) throw new Error("It is dead.");
      if (!stage.strikes("onChange", 0.06)) return;
      stage.note(`onChange threw ${when} its work`, reference);
      throw new Error("The shop's database is down.");
    };

    const isSlow = stage.strikes("onChange", 0.02);
    if (isSlow) stage.note("onChange was slow", reference);
    if (process.isAlive()) this.history.push(payment);
    await stage.time.sleep(isSlow ? stage.dice.span(1000, 4 * MINUTE) : stage.dice.span(2, 200));
    stumble("before");
    stage.tell(reference, `onChange: ${summarise(payment)}`);
    const refusal = await this.#apply(payment, process);
    stumble("after");
    return refusal;
  }

  async #apply(payment: Payment, { payments }: Process): Promise<Refusal | undefined> {
    const order = this.byReference.get(payment.reference);
    if (order === undefined) throw new Error(`There is no order ${payment.reference}.`);
    const { takes } = order;
    let own = payment.charges.find(({ id }) => takes.some(({ charge }) => charge === id));
    if (own === undefined) {
      own = chargeForOrder(payment);
      if (own === undefined) return undefined;
      const cannot = takes.length > 0 || order.isCancelled || order.amount !== payment.amount;
      if (cannot) return own.stray ? undefined : { review: "The order is paid, cancelled or changed." };
      order.onPaid(payment, own);
    }
    takes[0] = takeOf(own);
    await markTaken(payments, payment, own.id, "The order has taken it.");
    const surplus = chargeForOrder({ ...payment, charges: payment.charges.filter((charge) => charge !== own) });
    return surplus === undefined || surplus.stray ? undefined : { review: "The order is paid." };
  }
}
