import { setTimeout as sleep } from "node:timers/promises";
import type { Dice } from "../simulation/dice.ts";
import { type WayBack, browse, pay } from "./shopper.ts";
import type { Stage, Step } from "./stage.ts";
import { type Cart, type Store, type Way } from "./store.ts";

const PAUSE_AFTER_FAILURE_MS = 100;

/** One shopper after another, each followed by what the merchant does with their order. */
export class Customer {
  /** The most that the merchant has asked to give back, by reference. A button that is pressed again asks again. */
  readonly asked: Map<string, number> = new Map();
  readonly #store: Store;
  readonly #stage: Stage;
  readonly #dice: Dice;

  constructor(store: Store, stage: Stage, dice: Dice) {
    this.#store = store;
    this.#stage = stage;
    this.#dice = dice;
  }

  async buy(way: Way): Promise<void> {
    const cart = await this.#try(1, "check out", () => this.#store.checkOut(way));
    if (cart === undefined) return;
    if (this.#dice.chance(0.15)) {
      await this.#pay(way, cart, true);
      if (this.#dice.chance(0.3)) return;
    }
    if (await this.#pay(way, cart, false)) await this.#manage(way, cart);
  }

  /** Gives whether the shopper got as far as the gateway. */
  async #pay({ account }: Way, cart: Cart, declined: boolean): Promise<boolean> {
    // Only BORICA's form can be had twice over, and so be paid in two tabs.
    const tabs = account === "card" && this.#dice.chance(0.1) ? 2 : 1;
    const landings = [];
    for (let tab = 0; tab < tabs; tab++) landings.push(await this.#try(3, "open", () => browse(cart.payUrl)));
    let reached = false;
    for (const landing of landings.filter((each) => each !== undefined)) {
      const comesBack = this.#dice.chance(0.9);
      let wayBack: WayBack | undefined;
      await this.#try(this.#dice.between(1, 2), "pay", async () => {
        wayBack ??= await pay(this.#store.sandbox, { account, cart, landing, declined });
        if (comesBack) await wayBack();
      });
      reached ||= wayBack !== undefined;
    }
    return reached;
  }

  async #manage({ account, capture }: Way, cart: Cart): Promise<void> {
    const dice = this.#dice;
    const isRefundable = account !== "comfino";
    if (dice.chance(capture === "manual" || !isRefundable ? 0.25 : 0.05)) {
      this.asked.set(cart.reference, cart.amount);
      await this.#try(2, "cancel", cart.cancel);
      return;
    }
    if (capture === "manual") await this.#try(2, "capture", () => cart.capture(cart.amount));
    if (!isRefundable || dice.chance(0.35)) return;
    const amount = dice.chance(0.5) ? cart.amount : dice.between(100, Math.floor(cart.amount / 3));
    await this.#try(dice.between(1, 2), "refund", () => {
      this.asked.set(cart.reference, (this.asked.get(cart.reference) ?? 0) + amount);
      return cart.refund(amount);
    });
  }

  async #try<Result>(times: number, step: Step, work: () => Promise<Result>): Promise<Result | undefined> {
    for (let left = times; left > 0; left--) {
      const taken = await this.#stage.take(step, work);
      if (taken !== undefined) return taken.result;
      await sleep(PAUSE_AFTER_FAILURE_MS);
    }
    return undefined;
  }
}
