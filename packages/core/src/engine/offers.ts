import { z } from "zod";
import { Allowance } from "../base/allowance.ts";
import { StotinkaError, describeError } from "../base/errors.ts";
import { amountSchema, currencySchema, parse } from "../base/parse.ts";
import { MINUTE, SECOND } from "../base/time.ts";
import type { Offer } from "../model/choices.ts";
import type { Engine } from "./engine.ts";
import { localeSchema, scopeSchema } from "./start-input.ts";

export const OFFERS_KEPT_MS: number = 10 * MINUTE;
const FAILURE_KEPT_MS = 30 * SECOND;
const MAX_ENTRIES = 2000;
const MISSES_A_MINUTE = 120;

interface Entry {
  until: number;
  /** Gives nothing if the gateway did not answer. */
  readonly offers: Promise<Offer[] | undefined>;
}

/** Anyone can ask for offers, so the gateway is asked once for each question, and only so often in all. */
export class OfferCache {
  readonly #entries = new Map<string, Entry>();
  readonly #misses = new Allowance(MISSES_A_MINUTE, MINUTE);

  get(key: string, now: () => number, ask: () => Entry["offers"]): Entry["offers"] {
    const known = this.#entries.get(key);
    if (known !== undefined && now() < known.until) return known.offers;
    if (!this.#misses.take(now())) {
      throw new StotinkaError("limit_reached", "too many different amounts. Ask again in a minute.");
    }
    const entry: Entry = {
      until: now() + OFFERS_KEPT_MS,
      offers: ask().then((offers) => {
        if (offers === undefined) entry.until = now() + FAILURE_KEPT_MS;
        return offers;
      }),
    };
    // Only a miss that was allowed makes room, so a flood of questions pushes no answer out.
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (this.#entries.size > MAX_ENTRIES) this.#entries.delete(this.#entries.keys().next().value ?? key);
    return entry.offers;
  }
}

const querySchema = z.object({
  amount: z.string().regex(/^\d+$/, "must be a whole number of minor units").transform(Number).pipe(amountSchema),
  currency: currencySchema.optional(),
  locale: localeSchema,
  scope: scopeSchema,
});

/** An account's offers for an amount. Gives nothing while the gateway does not answer. */
export async function findOffers(engine: Engine, account: string, raw: unknown): Promise<Offer[] | undefined> {
  const { scope, amount, locale, currency: asked } = parse(querySchema, raw, "invalid_input", "offers");
  const gateway = await engine.accounts(account, scope);
  if (!gateway?.offers) throw new StotinkaError("not_found", "this account shows no offers.");
  const { currencies } = gateway.capabilities;
  const currency = asked ?? currencies?.[0];
  if (currency === undefined) throw new StotinkaError("invalid_input", "offers.currency: is required.");
  if (currencies?.includes(currency) === false) return [];

  const key = JSON.stringify([gateway.name, gateway.environment, gateway.merchant, account, amount, currency, locale]);
  const offers = gateway.offers.bind(gateway);
  return engine.offerCache.get(key, engine.now, () =>
    offers({ amount, currency, locale }).catch((error: unknown) => {
      engine.logger.warn(`No offers from ${gateway.name}.`, { cause: describeError(error) });
      return undefined;
    }),
  );
}
