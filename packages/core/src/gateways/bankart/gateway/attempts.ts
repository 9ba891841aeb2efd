import { StotinkaError } from "../../../base/errors.ts";
import { MINUTE } from "../../../base/time.ts";
import type { AttemptCall, GatewayOperation, Handoff, Outcome } from "../../../model/gateway.ts";
import { SHOPPER_TEXTS } from "../../../model/shopper-texts.ts";
import { lookUp, transact } from "../api.ts";
import type { Session } from "../journal.ts";
import type { BankartReply } from "../results.ts";
import { attemptRequest } from "./attempt-request.ts";
import type { Settings } from "./options.ts";
import { doubtAbout, outcomeOf, outcomeOfRefusal, outcomeOfTransaction } from "./outcomes.ts";

/** Bankart does not say how long its page lasts, so a reload is sent there for a short time only. */
const LINK_MS = 10 * MINUTE;
/** Longer than a request, a question and a second request can take. */
const OPENING_MS = 5 * MINUTE;

const NEVER_ARRIVED: Outcome = {
  state: "failed",
  reason: { code: "not_opened", message: "The request never reached Bankart.", text: SHOPPER_TEXTS.unavailable },
  neverArrived: true,
};

function handoffOf(reply: BankartReply, { operation, now, webhookUrl }: AttemptCall): Handoff {
  const { status, uuid, redirectUrl, htmlContent } = reply;
  // A refund is given the same address for its callback.
  const details = { ...(uuid !== null && { uuid }), webhookUrl };
  if (status === "REDIRECT" && redirectUrl !== null) {
    return { type: "link", url: redirectUrl, liveUntil: now + LINK_MS, details };
  }
  if (status === "HTML" && htmlContent !== null) return { type: "html", html: htmlContent, details };
  // The shopper has nothing left to do, and a second attempt could pay twice.
  if (status === "PENDING") return { type: "outcome", outcome: { state: "pending", stage: "processing" }, details };
  return { type: "outcome", outcome: outcomeOf(reply, operation, now), details };
}

export async function beginAttempt(session: Session, settings: Settings, call: AttemptCall): Promise<Handoff> {
  const { operation, request } = attemptRequest(settings, call);
  const submit = async (): Promise<Handoff> => handoffOf(await transact(session, operation, request), call);

  async function recover(): Promise<Handoff> {
    const found = await lookUp(session, "merchantTransactionId", call.operation.id);
    // Bankart refuses a second transaction with the same id, so this cannot charge twice.
    if (found === null) return submit();
    const outcome = outcomeOfTransaction(found, call.operation, call.now);
    // The link to 3-D Secure went with the reply, and a status does not repeat it.
    const stranded = found.status === "REDIRECT" && outcome.state === "pending";
    return { type: "outcome", outcome: stranded ? { ...outcome, stage: "declined" } : outcome };
  }

  try {
    return await submit();
  } catch (error) {
    if (error instanceof StotinkaError && error.code !== "outcome_unknown") {
      settings.logger?.error(error.message, { operation: call.operation.id });
      return { type: "outcome", outcome: outcomeOfRefusal(error) };
    }
    // Without a card in the request nothing can be paid, as nobody was given the page's link.
    const hasCard = call.choice.cardToken !== undefined || call.choice.card?.token != null;
    if (!hasCard) throw error;
    return recover().catch((): Handoff => ({ type: "outcome", outcome: { state: "pending" } }));
  }
}

export async function askAttempt(session: Session, attempt: GatewayOperation): Promise<Outcome> {
  const found = await lookUp(session, "merchantTransactionId", attempt.id);
  if (found !== null) return outcomeOfTransaction(found, attempt, session.now);
  if (session.now < attempt.sentAt + OPENING_MS) return { state: "pending" };
  return attempt.details.uuid === undefined ? NEVER_ARRIVED : doubtAbout(attempt, "has lost its record of");
}
