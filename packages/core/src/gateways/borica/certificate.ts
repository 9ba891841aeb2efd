import { StotinkaError } from "../../base/errors.ts";
import { fingerprint, readPublicKeys } from "../../base/keys/public-key.ts";
import type { KeySource } from "../../base/keys/source.ts";
import type { Gateway } from "../../model/gateway.ts";
import type { Terminal } from "./terminal.ts";

/** The merchant's own certificate is never sent, but BORICA holds a copy, and that one ends. Its dates stop nothing here. */
export function certificatesOf({ id, signatures }: Terminal, source: KeySource | undefined): Gateway["certificates"] {
  if (source === undefined) return [];
  const own = readPublicKeys(source, "borica.certificate").find(
    ({ key }) => fingerprint(key) === signatures.fingerprint,
  );
  if (own?.certificate !== undefined) return [{ name: `BORICA ${id}`, expiresAt: Date.parse(own.certificate.validTo) }];
  throw new StotinkaError(
    "invalid_key",
    own === undefined
      ? "borica.certificate was not issued for privateKey. Give the key that its request was made with, and the .cer file that came back."
      : "borica.certificate holds a bare public key. It needs the .cer file that the Merchant Portal gave.",
  );
}
