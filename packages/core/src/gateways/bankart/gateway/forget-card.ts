import { StotinkaError } from "../../../base/errors.ts";
import { transact } from "../api.ts";
import { CODE, describeCode } from "../codes.ts";
import { Refusal } from "../failures.ts";
import type { Session } from "../journal.ts";

/** How Bankart says that it holds no such card, which is the answer to a repeat. */
const GONE: readonly (string | null)[] = [CODE.precondition, CODE.notFound];

export async function forgetCard(
  session: Session,
  card: { readonly id: string; readonly token: string },
): Promise<void> {
  // A failure uses up its id, so each try has its own.
  const merchantTransactionId = `${card.id.slice(-40)}-${session.now.toString(36)}`;
  try {
    const { state, code } = await transact(session, "deregister", { merchantTransactionId, referenceUuid: card.token });
    if (state === "succeeded" || GONE.includes(code)) return;
    const cause = code === null ? "it is pending" : describeCode(code);
    throw new StotinkaError("gateway_refused", `Bankart has not deleted the card (${cause}). It is asked again later.`);
  } catch (error) {
    if (!(error instanceof Refusal && GONE.includes(error.gatewayCode))) throw error;
  }
}
