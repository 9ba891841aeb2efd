import { StotinkaError, describeError } from "../base/errors.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../base/time.ts";
import { markRemoved, readCard, scheduleForgetting } from "../ledger/cards.ts";
import { type Claim, claimOne, keepClaim } from "../ledger/claims.ts";
import type { CardRecord } from "../model/cards.ts";
import { requireGateway } from "./accounts.ts";
import type { Engine } from "./engine.ts";
import { loadAt } from "./load.ts";

const GIVE_UP_MS = 30 * DAY;
const REMOVAL_PATIENCE_MS = 5 * SECOND;

/** Gives when to try again, or null if there is no more to do. */
async function tryToForget(engine: Engine, card: CardRecord): Promise<number | null> {
  try {
    const gateway = await requireGateway(engine, (await loadAt(engine, card)).payment);
    if (gateway.forgetCard === undefined) throw new StotinkaError("unsupported", "the account stores no cards now.");
    await gateway.forgetCard(card, engine.now());
    return null;
  } catch (error) {
    const age = engine.now() - (card.removedAt ?? 0);
    const fields = { payment: card.paymentId, cause: describeError(error) };
    if (age < GIVE_UP_MS) {
      engine.logger.warn("A removed card is still at the gateway. It will be asked again.", fields);
      return engine.now() + Math.min(Math.max(age, MINUTE), 6 * HOUR);
    }
    engine.logger.error("The gateway has not deleted a removed card in 30 days. Delete it in the portal.", fields);
    return null;
  }
}

/** Has the gateway delete a claimed card. */
export async function forgetCard(engine: Engine, claim: Claim): Promise<void> {
  const card = await engine.ledger.run((connection) => readCard(connection, claim.id));
  const dueAt = card === undefined ? null : await tryToForget(engine, card);
  await engine.ledger.transaction(async (transaction) => {
    if (await keepClaim(transaction, claim, "release", engine.now())) {
      await scheduleForgetting(transaction, claim.id, dueAt);
    }
  });
}

/** Removes a card for good, whatever the gateway answers. Gives false if the owner never had it. */
export async function removeCard(engine: Engine, owner: string, id: string): Promise<boolean> {
  const claim = await engine.ledger.transaction(async (transaction) => {
    const card = await readCard(transaction, id);
    if (card?.owner !== owner) return false;
    await markRemoved(transaction, id, engine.now());
    return claimOne(transaction, { table: "stotinka_cards", id, referenceId: card.referenceId }, engine.now());
  });
  if (claim) await engine.background.run(forgetCard(engine, claim), REMOVAL_PATIENCE_MS);
  return claim !== false;
}
