import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { StotinkaError } from "@stotinka/core";
import type { z } from "zod";

/** What a sealed value is, and whose. It opens for nothing else, so it cannot be moved to another shop's row. */
type Purpose = "login" | `${"tokens" | "account" | "customer" | "dataRequest"}:${string}`;

const CIPHER = "aes-256-gcm";
const IV_BYTES = 12;
const TAG_BYTES = 16;

function derive(secret: Buffer, use: string, length: number): Buffer {
  return Buffer.from(hkdfSync("sha256", secret, "", `stotinka-shopify ${use}`, length));
}

/** Encrypts with the first key, and decrypts with any. */
export class Keyring {
  readonly #keys: readonly { readonly id: string; readonly key: Buffer }[];

  constructor(secrets: readonly Buffer[]) {
    this.#keys = secrets.map((secret) => ({
      id: derive(secret, "id", 6).toString("hex"),
      key: derive(secret, "key", 32),
    }));
  }

  /** Whatever the first key has sealed starts with this. */
  get prefix(): string {
    return `${this.#find().id}.`;
  }

  seal(purpose: Purpose, value: unknown): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.#find().key, iv).setAAD(Buffer.from(purpose));
    const body = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    return this.prefix + Buffer.concat([iv, cipher.getAuthTag(), body]).toString("base64url");
  }

  open<Value>(purpose: Purpose, sealed: string, schema: z.ZodType<Value>): Value {
    const [id = "", encoded = ""] = sealed.split(".");
    const bytes = Buffer.from(encoded, "base64url");
    const decipher = createDecipheriv(CIPHER, this.#find(id).key, bytes.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    })
      .setAAD(Buffer.from(purpose))
      .setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    const text = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]).toString();
    return schema.parse(JSON.parse(text));
  }

  #find(id?: string): { readonly id: string; readonly key: Buffer } {
    const found = this.#keys.find((each) => id === undefined || each.id === id);
    if (found !== undefined) return found;
    throw new StotinkaError(
      "invalid_config",
      "a stored secret was encrypted with a key that STOTINKA_ENCRYPTION_KEYS lacks. List that key again, after the new one.",
    );
  }
}
