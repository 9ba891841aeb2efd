import { createPrivateKey, createPublicKey, type KeyObject, sign, verify } from "node:crypto";
import { StotinkaError, systemCode } from "../errors.ts";
import { type Block, describeBlocks } from "./blocks.ts";
import { type KeySource, loadBlocks } from "./source.ts";

// OpenSSL's errors are never passed on as a cause, since nothing promises that they are free of key material.

function decrypt({ pem }: Block, subject: string, passphrase: string): KeyObject {
  if (passphrase === "") {
    throw new StotinkaError("invalid_key", `${subject} is encrypted, and no passphrase is set. Give its passphrase.`);
  }
  // A passphrase may really end in a space, but one from a file or a clipboard more often has gained a line break.
  for (const candidate of new Set([passphrase, passphrase.replace(/(?<![\r\n])[\r\n]+$/, ""), passphrase.trim()])) {
    try {
      return createPrivateKey({ key: pem, passphrase: candidate });
    } catch (error) {
      if (systemCode(error) !== "ERR_OSSL_EVP_UNSUPPORTED") continue;
      throw new StotinkaError(
        "invalid_key",
        `${subject} is encrypted with a cipher that Node has retired. Encrypt it again with \`openssl pkey -provider legacy -provider default -aes256\`.`,
      );
    }
  }
  throw new StotinkaError("invalid_key", `${subject} does not open: the passphrase is wrong, or the key is damaged.`);
}

/** An RSA key with a mistyped character still parses, and then makes signatures that nobody accepts. */
function signsSoundly(key: KeyObject): boolean {
  const probe = Buffer.from("probe");
  return key.asymmetricKeyType !== "rsa" || verify("sha256", probe, createPublicKey(key), sign("sha256", probe, key));
}

/** Reads the one private key in a source. `subject` names the option in errors. */
export function readPrivateKey(source: KeySource, subject: string, passphrase = ""): KeyObject {
  const blocks = loadBlocks(source, subject);
  const [block, another] = blocks.filter(({ label }) => /^(RSA |EC |ENCRYPTED )?PRIVATE KEY$/.test(label));
  if (block === undefined) {
    throw new StotinkaError(
      "invalid_key",
      `${subject} holds ${describeBlocks(blocks)}. It needs your private key: the file with "BEGIN PRIVATE KEY", or the like, on its first line.`,
    );
  }
  if (another !== undefined) {
    throw new StotinkaError("invalid_key", `${subject} holds more than one private key. Keep only the one in use.`);
  }
  try {
    const key = block.encrypted ? decrypt(block, subject, passphrase) : createPrivateKey(block.pem);
    if (signsSoundly(key)) return key;
  } catch (error) {
    if (error instanceof StotinkaError) throw error;
  }
  throw new StotinkaError("invalid_key", `${subject} is damaged. Copy it again from the original file.`);
}
