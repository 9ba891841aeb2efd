import { Allowance, perKey } from "../base/allowance.ts";
import { clockOf } from "../base/clock.ts";
import { MINUTE } from "../base/time.ts";
import { Ledger } from "../ledger/ledger.ts";
import { Background } from "./background.ts";
import type { Lane } from "./drain.ts";
import { OfferCache } from "./offers.ts";
import type { Settings } from "./options.ts";

/** What every use case works with. */
export interface Engine extends Omit<Settings, "database" | "migrate" | "now"> {
  readonly ledger: Ledger;
  readonly background: Background;
  /** The calls to gateways that `reconcile` has under way, by merchant or by kind of work. */
  readonly lanes: Map<string, Lane>;
  readonly offerCache: OfferCache;
  /** For notifications that name no operation, since anyone can send one and tracing it can cost a question. */
  readonly tracing: Allowance;
  /** By payment. A visit can cost a question to the gateway and a line in the log, and the link is all that it takes. */
  readonly visits: (paymentId: string) => Allowance;
  /** Epoch milliseconds. */
  readonly now: () => number;
}

export async function openEngine({ database, migrate, now, ...settings }: Settings): Promise<Engine> {
  return {
    ...settings,
    ledger: await Ledger.open(database, { migrate, logger: settings.logger }),
    background: new Background(settings.logger),
    lanes: new Map(),
    offerCache: new OfferCache(),
    tracing: new Allowance(120, MINUTE),
    visits: perKey(() => new Allowance(60, MINUTE)),
    now: clockOf(now, "options"),
  };
}
