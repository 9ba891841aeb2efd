export { BoricaClient, type BoricaExpectation, type BoricaForm } from "./client.ts";
export type { BoricaResult } from "./codes.ts";
export { borica } from "./gateway.ts";
export type { BoricaClientOptions, BoricaOptions } from "./options.ts";
export type { BoricaReply } from "./replies.ts";
export type { BoricaAttemptRequest, BoricaFollowUpRequest, BoricaStatusRequest } from "./requests.ts";
