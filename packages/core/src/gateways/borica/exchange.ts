import { StotinkaError } from "../../base/errors.ts";
import { send } from "../../base/http.ts";
import { redact } from "../../base/redact.ts";
import { type Journal, journalOf, recordFailure } from "../journal.ts";
import { type Fields, TRTYPES } from "./fields.ts";
import { type BoricaReply, mismatch, verifyReply } from "./replies.ts";
import { readFields, type ReplyInput } from "./reply-forms.ts";
import type { RequestFields } from "./requests.ts";
import type { Terminal } from "./terminal.ts";

/** DESC is not among them, because shops put names in it. */
// prettier-ignore
const HARMLESS: ReadonlySet<string> = new Set([
  "TERMINAL", "TRTYPE", "TRAN_TRTYPE", "AMOUNT", "CURRENCY", "ORDER", "TIMESTAMP", "NONCE", "LANG",
  "MERCHANT", "MERCH_NAME", "MERCH_URL", "MERCH_GMT", "COUNTRY", "ADDENDUM", "AD.CUST_BOR_ORDER_ID",
  "ACTION", "RC", "STATUSMSG", "TRAN_DATE", "PARES_STATUS", "ECI", "AUTH_STEP_RES", "CARD_BRAND",
]);

/** The terminal's debug log, if it has one, and the payment's `journal`. */
export function journalFor({ logger, id }: Terminal, journal?: Journal): Journal {
  return journalOf("BORICA", { journal, logger }, { terminal: id });
}

export function recordSent(request: Fields, journal: Journal): void {
  journal?.({ direction: "sent", verified: true, fields: redact(request, HARMLESS) });
}

/** Verifies a message and records it. `match` throws unless it is the reply that the caller awaits. */
export function receive(
  terminal: Terminal,
  input: ReplyInput,
  journal: Journal,
  match: (reply: BoricaReply, fields: Fields) => void,
): BoricaReply {
  let fields: Fields;
  let reply: BoricaReply;
  try {
    fields = readFields(input);
    reply = verifyReply(terminal, fields);
    match(reply, fields);
  } catch (error) {
    recordFailure(journal, error);
    throw error;
  }
  journal?.({ direction: "received", verified: true, fields: redact(fields, HARMLESS) });
  return reply;
}

function matchRequest(request: RequestFields, reply: Fields): void {
  const isStatus = request.TRTYPE === TRTYPES.status;
  // A status that finds its transaction carries that one's NONCE, which is for the caller to judge.
  for (const name of isStatus ? ["TRTYPE", "ORDER"] : ["TRTYPE", "ORDER", "NONCE"]) {
    if (reply[name] !== request[name]) throw mismatch(name);
  }
  // Being unsigned, TRAN_TRTYPE can rule a reply out, but never in.
  const about = reply.TRAN_TRTYPE ?? "";
  if (isStatus && about !== "" && about !== request.TRAN_TRTYPE) throw mismatch("TRAN_TRTYPE");
}

/** Sends a request from the server, once, and gives the verified reply to it. After a throw, the outcome is unknown. */
export async function exchange(terminal: Terminal, request: RequestFields, journal: Journal): Promise<BoricaReply> {
  recordSent(request, journal);
  const { status, body } = await send({
    service: "BORICA",
    url: terminal.url,
    method: "POST",
    headers: { "content-type": "application/x-www-form-urlencoded" },
    body: new URLSearchParams(request).toString(),
    timeoutMs: terminal.timeoutMs,
    fetch: terminal.fetch,
  }).catch((error: unknown) => {
    recordFailure(journal, error);
    throw error;
  });
  try {
    return receive(terminal, body, journal, (_, fields) => {
      matchRequest(request, fields);
    });
  } catch (error) {
    if (status === 200) throw error;
    throw new StotinkaError(
      "gateway_unreachable",
      `BORICA answered HTTP ${status} without a valid reply. It may still have acted: ask for the status before sending again.`,
      { cause: error },
    );
  }
}
