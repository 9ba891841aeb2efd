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
  readonly entries: Map<string, Entry> = new Map();
  readonly misses: Allowance = new Allowance(MISSES_A_MINUTE, MINUTE);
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

  const { entries, misses } = engine.offerCache;
  const now = engine.now();
  const key = JSON.stringify([gateway.name, gateway.environment, gateway.merchant, account, amount, currency, locale]);
  const known = entries.get(key);
  if (known !== undefined && now < known.until) return known.offers;
  if (!misses.take(now)) throw new StotinkaError("limit_reached", "too many different amounts. Ask again in a minute.");

  const entry: Entry = {
    until: now + OFFERS_KEPT_MS,
    offers: gateway.offers({ amount, currency, locale }).catch((error: unknown) => {
      engine.logger.warn(`No offers from ${gateway.name}.`, { cause: describeError(error) });
      entry.until = engine.now() + FAILURE_KEPT_MS;
      return undefined;
    }),
  };
  entries.delete(key);
  entries.set(key, entry);
  const [oldest] = entries.keys();
  if (entries.size > MAX_ENTRIES && oldest !== undefined) entries.delete(oldest);
  return entry.offers;
}
