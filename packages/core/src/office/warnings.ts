import { describeError } from "../base/errors.ts";
import { DAY, MINUTE } from "../base/time.ts";
import { lastRun } from "../ledger/heartbeat.ts";
import { type UsedAccount, usedAccounts } from "../ledger/scopes.ts";
import type { Badge } from "./browser/views.ts";
import { WARNINGS } from "./texts/overview.ts";
import type { Visit } from "./visit.ts";

const JOB_PATIENCE_MS = 10 * MINUTE;
/** A bank can take weeks over a new certificate. */
const CERTIFICATE_NOTICE_MS = 30 * DAY;

async function jobWarnings({ engine, voice }: Visit, accounts: readonly UsedAccount[]): Promise<Badge[]> {
  const ranAt = await engine.ledger.run(lastRun);
  const overdue = (since: number): boolean => engine.now() > since + JOB_PATIENCE_MS;
  // A new shop is given time for its first run.
  if (ranAt === undefined ? !accounts.some(({ createdAt }) => overdue(createdAt)) : !overdue(ranAt)) return [];
  const text =
    ranAt === undefined
      ? voice.say(WARNINGS.jobNeverRan)
      : voice.say(WARNINGS.jobStopped, { time: voice.moment(ranAt).text });
  return [{ code: "job_stopped", tone: "danger", text }];
}

async function certificateWarnings({ engine, voice }: Visit, { account, scope }: UsedAccount): Promise<Badge[]> {
  try {
    const now = engine.now();
    const certificates = (await engine.accounts(account, scope))?.certificates ?? [];
    return certificates
      .filter(({ expiresAt }) => expiresAt < now + CERTIFICATE_NOTICE_MS)
      .map(({ name, expiresAt }) => {
        const values = { account, name, day: voice.day(voice.calendar.dayOf(expiresAt)) };
        return expiresAt <= now
          ? { code: "certificate_ended", tone: "danger", text: voice.say(WARNINGS.certificateEnded, values) }
          : { code: "certificate_ending", tone: "warning", text: voice.say(WARNINGS.certificateEnding, values) };
      });
  } catch (error) {
    engine.logger.warn("An account failed to load.", { account, cause: describeError(error) });
    return [];
  }
}

/** Accounts can come from a function, so only those that have had a payment are known. */
export async function warningsFor(visit: Visit, scopes: readonly string[]): Promise<Badge[]> {
  const accounts = await visit.engine.ledger.run((connection) => usedAccounts(connection, scopes));
  const warnings = await jobWarnings(visit, accounts);
  for (const account of accounts) warnings.push(...(await certificateWarnings(visit, account)));
  // Channels share accounts.
  return [...new Map(warnings.map((warning) => [warning.text, warning])).values()];
}
