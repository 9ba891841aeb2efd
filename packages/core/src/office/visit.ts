import { describeError } from "../base/errors.ts";
import { findGateway } from "../engine/accounts.ts";
import type { Engine } from "../engine/engine.ts";
import { type Loaded, loadBy } from "../engine/load.ts";
import { knownScopes } from "../ledger/scopes.ts";
import type { Gateway } from "../model/gateway.ts";
import type { PaymentRecord } from "../model/records.ts";
import type { KnownAdmin } from "./admin.ts";
import { Refusal } from "./problems.ts";
import type { Voice } from "./voice.ts";

/** What every query and action of the back office works with. */
export interface Visit {
  readonly engine: Engine;
  readonly admin: KnownAdmin;
  readonly voice: Voice;
}

export async function scopesOf({ engine, admin }: Visit): Promise<readonly string[]> {
  return admin.scopes === "all" ? engine.ledger.run(knownScopes) : [...new Set(admin.scopes)];
}

/** Another scope's payment is answered as if there were none. */
export async function loadVisible({ engine, admin: { scopes } }: Visit, id: string): Promise<Loaded> {
  const loaded = await loadBy(engine, "id", id);
  if (loaded === undefined || (scopes !== "all" && !scopes.includes(loaded.payment.scope))) {
    throw new Refusal("not_found");
  }
  return loaded;
}

/** An account that fails to load is itself a cause of reviews, so it must not keep a person from seeing them. */
export function gatewayOf({ engine }: Visit, payment: PaymentRecord): Promise<Gateway | undefined> {
  return findGateway(engine, payment).catch((error: unknown) => {
    engine.logger.warn("An account failed to load.", { payment: payment.id, cause: describeError(error) });
    return undefined;
  });
}
