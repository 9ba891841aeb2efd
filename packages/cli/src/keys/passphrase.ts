import type { KeyObject } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import { readVariables } from "../config/variables.ts";
import type { Session } from "../session.ts";
import { askSecret, canAsk } from "../terminal/prompts.ts";

const VARIABLE = "STOTINKA_PASSPHRASE";
/** OpenSSL's command opens no key with a shorter one. */
const MIN_LENGTH = 4;

export const UNENCRYPTED: string = "The key is not encrypted: whoever can read the file can sign for the shop.";

/** The passphrase of a file that does not open without one. */
export async function existingPassphrase(session: Session, file: string): Promise<string> {
  const known = readVariables(session).get(VARIABLE);
  if (known !== undefined) return known;
  if (canAsk(session)) return askSecret(session, `Passphrase of ${file}`);
  throw new StotinkaError("invalid_key", `${file} is encrypted. Set ${VARIABLE}, or run this at a terminal.`);
}

function lengthFault(text: string): string | undefined {
  return text === "" || text.length >= MIN_LENGTH ? undefined : `must have at least ${MIN_LENGTH} characters`;
}

/** The passphrase for a new key, or "" for none. */
export async function newPassphrase(session: Session): Promise<string> {
  const known = readVariables(session).get(VARIABLE);
  if (known !== undefined) {
    const fault = lengthFault(known);
    if (fault !== undefined) throw new StotinkaError("invalid_config", `${VARIABLE} ${fault}.`);
    return known;
  }
  if (!canAsk(session)) return "";
  const first = await askSecret(session, "Passphrase for the key, or Enter for none", lengthFault);
  if (first === "") return "";
  return askSecret(session, "The same again", (typed) => (typed === first ? undefined : "differs from the first"));
}

export function sealedPem(key: KeyObject, passphrase: string): string {
  const cipher = passphrase === "" ? {} : { cipher: "aes-256-cbc", passphrase };
  return key.export({ type: "pkcs8", format: "pem", ...cipher }).toString();
}
