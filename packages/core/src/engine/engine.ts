import { Ledger } from "../ledger/ledger.ts";
import { Background } from "./background.ts";
import type { Settings } from "./options.ts";

/** What every use case works with. */
export interface Engine extends Omit<Settings, "database" | "migrate" | "now"> {
  readonly ledger: Ledger;
  readonly background: Background;
  /** Epoch milliseconds. */
  readonly now: () => number;
}

export async function openEngine({ database, migrate, now, ...settings }: Settings): Promise<Engine> {
  return {
    ...settings,
    ledger: await Ledger.open(database, { migrate, logger: settings.logger }),
    background: new Background(settings.logger),
    now: now === undefined ? (): number => Date.now() : (): number => now().getTime(),
  };
}
