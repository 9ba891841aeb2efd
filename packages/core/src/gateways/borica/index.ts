import type { Account } from "../../model/account.ts";
import { boricaGateway } from "./gateway.ts";
import type { BoricaOptions } from "./options.ts";

export { BoricaClient, type BoricaExpectation, type BoricaForm } from "./client.ts";
export type { BoricaResult } from "./codes.ts";
export type { BoricaClientOptions, BoricaOptions } from "./options.ts";
export type { BoricaReply } from "./replies.ts";
export type { BoricaAttemptRequest, BoricaFollowUpRequest, BoricaStatusRequest } from "./requests.ts";

/** Card payments through one BORICA terminal. The options are checked and the keys read at once. */
export const borica: (options: BoricaOptions) => Account = boricaGateway;
