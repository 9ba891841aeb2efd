export { canonicalQuery, type SignedMtlsQuery } from "./canonical.ts";
export { SignedMtlsClient, type SignedMtlsClientOptions } from "./client.ts";
export { SignedMtlsConfigError, SignedMtlsHttpError, SignedMtlsTransportError } from "./errors.ts";
export type { SignedMtlsReply } from "./reply.ts";
export type { SignedMtlsSettings } from "./settings.ts";
export type { SignedMtlsSigner } from "./signer.ts";
