import { StotinkaError, withoutCode } from "../../base/errors.ts";
import { SignedMtlsTransportError } from "./errors.ts";

/** By the system's code, which the sender names in its message. The first that fits counts. */
const CURES: readonly (readonly [code: RegExp, cure: string])[] = [
  [/ERR_SSL_\w*ALERT/, "The server refused the handshake: check that it knows MTLS_CLIENT_CERT."],
  [/ALTNAME/, "The server's certificate is for another name: check the address."],
  [/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/, "The server's certificate is out of date, or this machine's clock is."],
  [/SELF_SIGNED|UNABLE_TO_|CERT_SIGNATURE/, "The server is not trusted: give its authority in MTLS_CA_BUNDLE."],
  [/ECONNRESET|EPIPE/, "Many servers hang up on a certificate that they do not know: check MTLS_CLIENT_CERT."],
  [/CONNECT_TIMEOUT|ENOTFOUND|EAI_AGAIN|ECONNREFUSED/, "No connection was made: check the address and the firewall."],
];

/** Turns what the sender threw into this client's error, with a cure where TLS gives one away. */
export function transportFailure(error: unknown): unknown {
  if (!(error instanceof StotinkaError)) return error;
  const cure = CURES.find(([code]) => code.test(error.message))?.[1];
  return new SignedMtlsTransportError(error.code, [withoutCode(error), cure].filter(Boolean).join(" "));
}
