import { describeError } from "../../../base/errors.ts";
import { newId } from "../../../base/ids.ts";
import type { Diagnosis } from "../../../model/gateway.ts";
import { lookUp } from "../api.ts";
import { Refusal } from "../failures.ts";
import type { Session } from "../journal.ts";

/** Bankart checks the credentials before it looks for the transaction, so "not found" proves them. */
export async function askForNothing(session: Session): Promise<void> {
  await lookUp(session, "merchantTransactionId", newId("check"));
}

export async function diagnose(session: Session): Promise<Diagnosis[]> {
  try {
    await askForNothing(session);
  } catch (error) {
    return [{ state: error instanceof Refusal ? "fault" : "warning", message: describeError(error) }];
  }
  const message =
    "Bankart accepts the API user and the API key. That proves sharedSecret too, unless the connector is set not " +
    "to check signatures.";
  return [{ state: "ok", message }];
}
