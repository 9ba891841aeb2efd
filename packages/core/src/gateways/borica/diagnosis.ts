import { describeError } from "../../base/errors.ts";
import { MINUTE } from "../../base/time.ts";
import type { Diagnosis } from "../../model/gateway.ts";
import { exchange, journalFor } from "./exchange.ts";
import { MAX_ORDER } from "./fields.ts";
import { type Scheme, SCHEMES } from "./mac.ts";
import type { BoricaReply } from "./replies.ts";
import { followUpRequest, statusRequest } from "./requests.ts";
import type { Terminal } from "./terminal.ts";

// RC -17 can mean the key, the scheme or the clock. A status request is signed alike under every scheme and has no
// TIMESTAMP, so it tests the key alone. Its reply tells BORICA's time, and shows by its last slot the usual scheme.

const DENIED = "-17";
const GUARDTIME_MS = 15 * MINUTE;
const DRIFT_MS = 2 * MINUTE;

/** No ledger gives out this ORDER and no bank these references, so there is no such hold to release. */
const NO_HOLD = { order: 0, amount: 1, rrn: "0".repeat(12), intRef: "0".repeat(16), description: "Signing check" };

/** An occasional -17 comes even with correct signing, so only a second one counts. */
async function insist(ask: () => Promise<BoricaReply>): Promise<BoricaReply> {
  const reply = await ask();
  return reply.code === DENIED ? ask() : reply;
}

/** BORICA checks the signature before it looks for the order, so "no such transaction" proves the key. */
export function askForAnyOrder(terminal: Terminal): Promise<BoricaReply> {
  const { fields } = statusRequest(terminal, { order: MAX_ORDER, kind: "void", originalNonce: null });
  return exchange(terminal, fields, journalFor(terminal));
}

function keyFinding({ id, environment, signatures }: Terminal, { code, result, message }: BoricaReply): Diagnosis {
  if (code === DENIED) {
    return {
      state: "fault",
      message: `BORICA does not accept the key for terminal ${id} in ${environment} (RC -17). Check \`terminal\`, that the certificate is active, and that it is for this key, whose fingerprint is ${signatures.fingerprint}.`,
    };
  }
  if (result === "refused") return { state: "fault", message: `BORICA answered RC ${code}. ${message}` };
  if (result === "unknown")
    return { state: "warning", message: `BORICA answered RC ${code}. ${message} Try again later.` };
  return { state: "ok", message: `BORICA accepts the key of terminal ${id}, and its reply is genuine.` };
}

function clockFinding(aheadMs: number): Diagnosis {
  const gap = Math.abs(aheadMs);
  if (gap <= DRIFT_MS) return { state: "ok", message: "The clock agrees with BORICA's." };
  const found = `The clock is ${Math.round(gap / MINUTE)} minutes ${aheadMs > 0 ? "ahead of" : "behind"} BORICA's`;
  return gap < GUARDTIME_MS
    ? { state: "warning", message: `${found}. From 15 minutes on, payments are refused. Set it by NTP.` }
    : { state: "fault", message: `${found}, so payments are refused with RC -17 or -20. Set it by NTP.` };
}

/** Only a request that could move money is signed by scheme. It carries BORICA's own time, to leave the clock out. */
function releaseNothing(terminal: Terminal, scheme: Scheme, time: number): Promise<BoricaReply> {
  const fields = followUpRequest(terminal, "void", NO_HOLD, time);
  return exchange(terminal, { ...fields, P_SIGN: terminal.signatures.sign(fields, scheme) }, journalFor(terminal));
}

async function schemeFinding(terminal: Terminal, { repliedAt }: BoricaReply): Promise<Diagnosis> {
  const { scheme: configured, repliesHaveReservedSlot } = terminal.signatures;
  const agrees: Diagnosis = { state: "ok", message: `The terminal's scheme is ${configured}, as configured.` };
  const differs = (scheme: Scheme): Diagnosis => ({
    state: "fault",
    message: `The terminal's scheme is ${scheme}, not ${configured}, so payments are refused with RC -17. Set \`scheme\` to ${scheme}.`,
  });
  if (repliesHaveReservedSlot && configured === "MAC_GENERAL") return agrees;
  // BORICA's own samples lack the slot too, so its absence proves nothing.
  for (const scheme of new Set([configured, ...SCHEMES])) {
    const { code } = await insist(() => releaseNothing(terminal, scheme, repliedAt.getTime()));
    // These two may be found before the signature is looked at.
    if (code === "-1" || code === "-2") break;
    if (code !== DENIED) return scheme === configured ? agrees : differs(scheme);
  }
  return { state: "warning", message: `The scheme could not be confirmed. Ask the bank whether it is ${configured}.` };
}

export async function diagnose(terminal: Terminal, now: number): Promise<Diagnosis[]> {
  const found: Diagnosis[] = [];
  try {
    const began = performance.now();
    const reply = await insist(() => askForAnyOrder(terminal));
    const key = keyFinding(terminal, reply);
    found.push(key, clockFinding(now + (performance.now() - began) - reply.repliedAt.getTime()));
    if (key.state === "ok") found.push(await schemeFinding(terminal, reply));
  } catch (error) {
    // The advice to ask for the status is for requests that move money.
    const cause = describeError(error).replace(/ (It may still have acted: )?ask for the status[^.]*\./i, "");
    found.push({ state: found.length === 0 ? "fault" : "warning", message: cause });
  }
  return found;
}
