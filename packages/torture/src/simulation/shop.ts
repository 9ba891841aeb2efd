import { type Account, type Payments, type PaymentsOptions, StotinkaError, createPayments } from "@stotinka/core";
import { SECOND } from "@stotinka/core/internal";
import { ACCOUNTS, type Accounts, type Fetch } from "./accounts.ts";
import { type Mishap, type Owner, openAs } from "./driver.ts";
import { SHOP_URL } from "./gateways.ts";
import type { Orders } from "./orders.ts";
import type { Stage } from "./stage.ts";

const PROCESSES = 2;
const MISHAPS: readonly Mishap[] = ["dies before", "dies before", "dies after", "dies after", "fails"];

export interface Process {
  readonly payments: Payments;
  /** Its code may run on after its death, but can no longer reach the database, a gateway or an order. */
  readonly isAlive: () => boolean;
  readonly cutOff: () => void;
}

interface Parts extends Pick<PaymentsOptions, "database" | "strayMoney"> {
  readonly accounts: Accounts;
  readonly orders: Orders;
  readonly fetch: Fetch;
}

/** The shop's processes, on one ledger. One that dies is started again. */
export class Shop {
  readonly #stage: Stage;
  readonly #parts: Parts;
  readonly #alive = new Set<Process>();

  constructor(stage: Stage, parts: Parts) {
    this.#stage = stage;
    this.#parts = parts;
    for (let count = 0; count < PROCESSES; count++) this.#startIn(0);
  }

  /** Gives nothing if the caller gets no answer: no process was up, it died on the way, or its database failed. */
  async call<Result>(work: (payments: Payments) => Promise<Result>): Promise<Result | undefined> {
    if (this.#alive.size === 0) return undefined;
    const { payments, isAlive } = this.#stage.dice.pick([...this.#alive]);
    try {
      const result = await work(payments);
      return isAlive() ? result : undefined;
    } catch (error) {
      if (!isAlive() || (error instanceof StotinkaError && error.code === "ledger_unavailable")) return undefined;
      throw error;
    }
  }

  /** Calls until there is an answer. Gives the product's refusal in place of throwing it. */
  async insist<Result>(work: (payments: Payments) => Promise<Result>): Promise<Result | StotinkaError> {
    for (;;) {
      try {
        const result = await this.call(work);
        if (result !== undefined) return result;
      } catch (error) {
        if (error instanceof StotinkaError) return error;
        throw error;
      }
      await this.#stage.time.sleep(this.#stage.dice.span(SECOND, 30 * SECOND));
    }
  }

  request(url: string, { method, headers, body }: RequestInit = {}): Promise<Response | undefined> {
    return this.call((payments) => payments.handle(new Request(url, { method, headers, body }), "203.0.113.7"));
  }

  stop(): void {
    for (const { cutOff } of this.#alive) cutOff();
    this.#alive.clear();
  }

  #startIn(ms: number): void {
    const { time } = this.#stage;
    time.spawn(ms, () => time.hold(this.#start()));
  }

  async #start(): Promise<void> {
    const stage = this.#stage;
    const { database, strayMoney, accounts, orders, fetch } = this.#parts;
    const isAlive = (): boolean => this.#alive.has(process);
    const owner: Owner = {
      mishap: () => {
        const mishap = stage.strikes("writes", 0.005) ? stage.dice.pick(MISHAPS) : undefined;
        if (mishap === "fails") stage.note("write failed");
        return mishap;
      },
      mustWait: () => {
        const isBusy = stage.strikes("writes", 0.02);
        if (isBusy) stage.note("database busy");
        return isBusy;
      },
      die: (how) => {
        stage.note(how === "dies before" ? "died before a write" : "died after a write");
        this.#alive.delete(process);
        process.cutOff();
        this.#startIn(stage.dice.span(SECOND, 40 * SECOND));
      },
    };
    const wayOut: Fetch = (url, init) => (isAlive() ? fetch(url, init) : Promise.reject(new Error("It is dead.")));
    const built = new Map<string, Account>();
    const ignore = (): void => undefined;
    const options: PaymentsOptions = {
      ...{ database, strayMoney, publicUrl: SHOP_URL, now: (): Date => new Date(stage.time.now) },
      accounts: (name) => {
        const account = ACCOUNTS.find((each) => each === name);
        if (account !== undefined && !built.has(name)) built.set(name, accounts.build[account](wayOut));
        return built.get(name);
      },
      onChange: (payment) => orders.onChange(payment, process),
      logger: { info: ignore, warn: ignore, error: ignore },
    };
    const [payments, cutOff] = await openAs(owner, () => createPayments(options));
    const process: Process = { payments, isAlive, cutOff };
    this.#alive.add(process);
  }
}
