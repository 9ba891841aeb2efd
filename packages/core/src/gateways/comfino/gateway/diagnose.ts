import { describeError, StotinkaError } from "../../../base/errors.ts";
import type { Diagnosis } from "../../../model/gateway.ts";
import { isActive } from "../account.ts";
import { connect } from "./connect.ts";
import type { ComfinoSettings } from "./options.ts";

export const INACTIVE: string =
  "Comfino knows the key, but the shop's account is not active. Ask Comfino to activate it.";

export async function diagnose(settings: ComfinoSettings): Promise<Diagnosis[]> {
  try {
    if (!(await isActive(connect(settings, "question")))) return [{ state: "fault", message: INACTIVE }];
    return [{ state: "ok", message: "Comfino accepts the key, and the shop's account is active." }];
  } catch (error) {
    const isSilent = error instanceof StotinkaError && error.code === "gateway_unreachable";
    const message = isSilent
      ? "Comfino cannot be reached. Check baseUrl and the network, or try again later."
      : describeError(error);
    return [{ state: "fault", message }];
  }
}
