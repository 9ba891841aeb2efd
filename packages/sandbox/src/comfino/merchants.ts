import { randomBytes, randomUUID } from "node:crypto";

export interface ComfinoMerchantOptions {
  /** By default, a random one. */
  apiKey?: string;
  /** "PLN" by default. */
  currency?: string;
  /** The amounts that it has offers for, in minor units: by default from 3000 to 6 000 000. */
  minAmount?: number;
  maxAmount?: number;
  /** False makes an account that Comfino has yet to activate. */
  active?: boolean;
  /** False answers 404 to the reading of an order, as if Comfino had dropped that call. */
  readsOrders?: boolean;
  /** False leaves out the notification of CREATED, which races with whatever a test does next. */
  notifiesCreated?: boolean;
}

/** Options for `comfino` and for `ComfinoClient`. */
export interface ComfinoMerchant {
  readonly environment: "test";
  readonly baseUrl: string;
  readonly apiKey: string;
  readonly currency: string;
  /** Its name in `movements`. */
  readonly merchant: string;
}

export interface Shop extends Required<ComfinoMerchantOptions> {
  readonly name: string;
  readonly widgetKey: string;
}

export function newKey(): string {
  return randomBytes(24).toString("hex");
}

export class Shops {
  readonly #shops: Shop[] = [];

  add(options: ComfinoMerchantOptions): Shop {
    const { apiKey = newKey(), currency = "PLN", minAmount = 3000, maxAmount = 6_000_000 } = options;
    const { active = true, readsOrders = true, notifiesCreated = true } = options;
    if (this.withKey(apiKey) !== undefined) throw new TypeError("addMerchant: another merchant has this apiKey.");
    const names = { name: `comfino-shop-${this.#shops.length + 1}`, widgetKey: randomUUID() };
    const shop = { ...names, apiKey, currency, minAmount, maxAmount, active, readsOrders, notifiesCreated };
    this.#shops.push(shop);
    return shop;
  }

  withKey(apiKey: string | null): Shop | undefined {
    return this.#shops.find((shop) => shop.apiKey === apiKey);
  }

  named(name: string): Shop {
    const shop = this.#shops.find((each) => each.name === name);
    if (shop === undefined) throw new Error(`Comfino has no merchant ${name}.`);
    return shop;
  }
}
