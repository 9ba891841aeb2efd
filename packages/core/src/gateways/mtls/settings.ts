import { createHmac } from "node:crypto";
import { z } from "zod";
import { type KeySource, keySourceSchema } from "../../base/keys/source.ts";
import { requiredText, setting, unpaste } from "../../base/setting.ts";
import { SECOND } from "../../base/time.ts";

/** The same names serve in an object, in the environment and in a `.env` file. */
export interface SignedMtlsSettings {
  /** Your certificate, with its chain if the server needs one: a path, or the content. */
  readonly MTLS_CLIENT_CERT?: KeySource | undefined;
  /** Its private key, which may be in the same file. */
  readonly MTLS_CLIENT_KEY?: KeySource | undefined;
  readonly MTLS_CLIENT_KEY_PASSPHRASE?: string | undefined;
  /** The authorities to trust in place of Node's own. */
  readonly MTLS_CA_BUNDLE?: KeySource | undefined;
  /** False accepts any server. For local debugging only. */
  readonly MTLS_VERIFY_SSL?: boolean | string | undefined;
  /** Used as UTF-8, never decoded. */
  readonly HMAC_SECRET?: string | undefined;
  /** Default: "X-Signature". */
  readonly SIGNATURE_HEADER_NAME?: string | undefined;
  /** Default: "sha256". */
  readonly SIGNATURE_HASH_ALGO?: string | undefined;
  /** False returns a reply of any status. */
  readonly HTTP_ERRORS?: boolean | string | undefined;
  /** For the whole request. Default: 30. */
  readonly HTTP_TIMEOUT_SECONDS?: number | string | undefined;
  /** Until the TLS handshake has ended. Default: 10. */
  readonly HTTP_CONNECT_TIMEOUT_SECONDS?: number | string | undefined;
}

export interface RequestSettings {
  readonly header: string;
  readonly httpErrors: boolean;
  readonly timeoutMs: number;
}

export interface TlsSettings {
  readonly certificate: KeySource;
  readonly privateKey: KeySource;
  readonly passphrase: string | undefined;
  readonly authorities: KeySource | undefined;
  readonly verify: boolean;
  readonly connectTimeoutMs: number;
}

export interface HmacSettings {
  readonly secret: string;
  readonly algorithm: string;
}

const NO: ReadonlySet<string> = new Set(["0", "false", "off", "no"]);
const MAX_SECONDS = 3600;
const SECONDS = `must be a number of seconds above 0 and at most ${MAX_SECONDS}, such as 30 or 2.5`;

/** Only a plain no turns a safeguard off. */
const switchSchema: z.ZodType<boolean> = z
  .unknown()
  .optional()
  .transform((value) => !NO.has(String(unpaste(value)).toLowerCase()));

function durationSchema(seconds: number): z.ZodType<number> {
  const text = z.string().regex(/^(\d+|\d*\.\d+)$/, SECONDS);
  return setting(
    z
      .union([z.number(), text], SECONDS)
      .default(seconds)
      .transform(Number)
      .pipe(z.number().positive(SECONDS).max(MAX_SECONDS, SECONDS))
      .transform((value) => Math.ceil(value * SECOND)),
  );
}

function isHmacHash(name: string): boolean {
  try {
    return createHmac(name, "probe").digest().length > 0;
  } catch {
    return false;
  }
}

export const headerNameSchema: z.ZodString = z
  .string()
  .regex(/^[\w!#$%&'*+.^`|~-]{1,100}$/, "must be a header's name, such as X-Signature, with no colon or space")
  .refine((name) => !/^(host|connection|content-length|transfer-encoding)$/i.test(name), "is HTTP's own header");

export const requestSettingsSchema: z.ZodType<RequestSettings> = z
  .object({
    SIGNATURE_HEADER_NAME: setting(headerNameSchema.default("X-Signature")),
    HTTP_ERRORS: switchSchema,
    HTTP_TIMEOUT_SECONDS: durationSchema(30),
  })
  .transform((given) => ({
    header: given.SIGNATURE_HEADER_NAME,
    httpErrors: given.HTTP_ERRORS,
    timeoutMs: given.HTTP_TIMEOUT_SECONDS,
  }));

export const tlsSettingsSchema: z.ZodType<TlsSettings> = z
  .object({
    MTLS_CLIENT_CERT: keySourceSchema,
    MTLS_CLIENT_KEY: keySourceSchema,
    MTLS_CLIENT_KEY_PASSPHRASE: z.string().nullish(),
    MTLS_CA_BUNDLE: setting(keySourceSchema.optional()),
    MTLS_VERIFY_SSL: switchSchema,
    HTTP_CONNECT_TIMEOUT_SECONDS: durationSchema(10),
  })
  .transform((given) => ({
    certificate: given.MTLS_CLIENT_CERT,
    privateKey: given.MTLS_CLIENT_KEY,
    passphrase: given.MTLS_CLIENT_KEY_PASSPHRASE ?? undefined,
    authorities: given.MTLS_CA_BUNDLE,
    verify: given.MTLS_VERIFY_SSL,
    connectTimeoutMs: given.HTTP_CONNECT_TIMEOUT_SECONDS,
  }));

export const hmacSettingsSchema: z.ZodType<HmacSettings> = z
  .object({
    HMAC_SECRET: requiredText.max(4096).regex(/\S/, "is empty"),
    SIGNATURE_HASH_ALGO: setting(
      z
        .string()
        .toLowerCase()
        .refine(isHmacHash, "must be a hash such as sha256, sha384, sha512, sha3-256 or sha1")
        .default("sha256"),
    ),
  })
  .transform((given) => ({
    // A secret may really end in a space, but a line break comes from the file that it was kept in.
    secret: given.HMAC_SECRET.replace(/^\uFEFF|(?<![\r\n])[\r\n]+$/g, ""),
    algorithm: given.SIGNATURE_HASH_ALGO,
  }));
