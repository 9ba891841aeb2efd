import { HOUR, SECOND } from "@stotinka/core/internal";
import type { Shop } from "./shop.ts";
import type { Stage } from "./stage.ts";

const FAULTS = ["notification lost", "acknowledgement lost", "notification repeated", "notification delayed"] as const;

/** The way from the gateways to the shop. A gateway tries again by its own rules. */
export class Notifications {
  /** Whether none ever arrives, as behind a firewall. */
  readonly areBlocked: boolean;
  readonly #stage: Stage;
  readonly #shop: Shop;
  /** By address, the number of the latest that has arrived. */
  readonly #latest = new Map<string, number>();
  #sent = 0;

  constructor(stage: Stage, shop: Shop) {
    this.areBlocked = stage.dice.chance(0.15);
    this.#stage = stage;
    this.#shop = shop;
  }

  async send(url: string, init: RequestInit): Promise<Response> {
    const stage = this.#stage;
    const { dice, time } = stage;
    const number = ++this.#sent;
    const { pathname } = new URL(url);
    if (this.areBlocked) {
      stage.note("notification never delivered", undefined, pathname);
      // What answers in the shop's place keeps the gateway from trying again.
      return new Response("OK");
    }
    const deliver = (): Promise<Response | undefined> => {
      const latest = this.#latest.get(url) ?? 0;
      if (number < latest) stage.note("notification overtaken", undefined, pathname);
      this.#latest.set(url, Math.max(number, latest));
      return this.#shop.request(url, init);
    };

    await time.sleep(dice.span(5, 800));
    const fault = stage.strikes("notifications", 0.15) ? dice.pick(FAULTS) : undefined;
    if (fault !== undefined) stage.note(fault, undefined, pathname);
    if (fault === "notification repeated") time.spawn(dice.span(1, HOUR), deliver);
    if (fault === "notification delayed") time.spawn(dice.span(4 * SECOND, 6 * HOUR), deliver);
    const response = fault === "notification lost" || fault === "notification delayed" ? undefined : await deliver();
    if (response === undefined || fault === "acknowledgement lost") throw new Error("The shop did not answer.");
    return response;
  }
}
