import { describeError } from "../base/errors.ts";
import { DAY, MINUTE } from "../base/time.ts";
import { type Claim, LEASE_MS, keepClaim } from "../ledger/claims.ts";
import {
  type StatementRow,
  awaitedOn,
  lockStatement,
  readStatementRow,
  readersOf,
  saveStatement,
} from "../ledger/statements.ts";
import { type Statement, type StatementLine, readUntilAfter } from "../model/statement.ts";
import { flagMissingCredits, lapseOverdue, leaseLost, takeLine } from "./book.ts";
import type { Engine } from "./engine.ts";
import { statementIdOf } from "./watch.ts";

/** A bank may book a line days after the date that it gives it. */
const OVERLAP_MS = 5 * DAY;
const RETRY_MS = 15 * MINUTE;
/** An account that has not used the statement for this long is not asked to read it. */
const READER_AGE_MS = 120 * DAY;

/** Changes the row, unless the lease has passed to another. */
function saveClaimed(
  engine: Engine,
  claim: Claim,
  then: "renew" | "release",
  decide: (row: StatementRow) => Partial<StatementRow>,
): Promise<boolean> {
  return engine.ledger.transaction(async (transaction) => {
    if (!(await keepClaim(transaction, claim, then, engine.now()))) return false;
    await saveStatement(transaction, claim.id, decide(await lockStatement(transaction, claim.id)));
    return true;
  });
}

async function readWith(engine: Engine, claim: Claim, statement: Statement): Promise<Partial<StatementRow>> {
  const now = engine.now();
  const row = await engine.ledger.run((connection) => readStatementRow(connection, claim.id));
  const refresh = now >= row.refreshedAt + statement.gapMs;
  const refreshedAt = refresh ? now : row.refreshedAt;
  // Written first, so that a reading which keeps failing cannot use up the bank's allowance.
  if (!(await saveClaimed(engine, claim, "renew", () => ({ refreshedAt })))) throw leaseLost();

  const awaited = await engine.ledger.run((connection) => awaitedOn(connection, claim.id));
  const reading = { claim, statement, awaited };
  let renewedAt = now;
  const take = async (line: StatementLine): Promise<void> => {
    if (engine.now() > renewedAt + LEASE_MS / 4) {
      renewedAt = engine.now();
      if (!(await engine.ledger.run((each) => keepClaim(each, claim, "renew", renewedAt)))) throw leaseLost();
    }
    await takeLine(engine, reading, line);
  };
  const coverage = await statement.read({ from: row.readUntil - OVERLAP_MS, now, refresh, take });
  await lapseOverdue(engine, reading, coverage);
  const readUntil = readUntilAfter(row.readUntil, coverage, now - statement.watchMs);
  await flagMissingCredits(engine, reading, row.readUntil, readUntil);

  // A fetch that had not ended gets one more look.
  const secondLook = refresh && coverage.until < now ? now + RETRY_MS : Infinity;
  return { readUntil, dueAt: Math.min(secondLook, refreshedAt + statement.gapMs) };
}

/** Any account that uses the statement can read it, so one that is gone or locked out holds up no other. */
async function readWithAny(engine: Engine, claim: Claim): Promise<Partial<StatementRow>> {
  const since = engine.now() - READER_AGE_MS;
  let retryMs = RETRY_MS;
  for (const { account, scope } of await engine.ledger.run((each) => readersOf(each, claim.id, since))) {
    try {
      const gateway = await engine.accounts(account, scope);
      if (gateway?.statement === undefined || statementIdOf(gateway) !== claim.id) continue;
      retryMs = Math.min(retryMs, gateway.statement.gapMs);
      return await readWith(engine, claim, gateway.statement);
    } catch (error) {
      engine.logger.error("A statement could not be read.", { account, cause: describeError(error) });
    }
  }
  return { dueAt: engine.now() + retryMs };
}

/** Reads a claimed statement once for all its payments, and sets the time of the next reading. */
export async function readStatement(engine: Engine, claim: Claim): Promise<void> {
  const began = engine.now();
  const changes = await readWithAny(engine, claim);
  await saveClaimed(engine, claim, "release", ({ watchUntil }) => {
    const isOver = (changes.readUntil ?? 0) >= watchUntil || began >= watchUntil + READER_AGE_MS;
    return isOver ? { ...changes, dueAt: null } : changes;
  });
}
