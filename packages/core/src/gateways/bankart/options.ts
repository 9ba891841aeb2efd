import { z } from "zod";
import { baseUrlSchema } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { SECOND } from "../../base/time.ts";
import { type Environment, environmentSchema } from "../environment.ts";
import { type TransportOptions, transportShape } from "../transport.ts";

/** What the client and the gateway both take. */
export interface ConnectorOptions extends TransportOptions {
  /** What the connector is. It picks no host: Bankart's simulation connectors live on the production one. */
  readonly environment: Environment;
  /** Default: https://gateway.bankart.si. */
  readonly baseUrl?: string | undefined;
  /** The API user, which is not the portal's login. */
  readonly username: string | undefined;
  readonly password: string | undefined;
  /** The connector's. */
  readonly apiKey: string | undefined;
  readonly sharedSecret: string | undefined;
  /** Sends the password hashed ten times with SHA-1, as Bankart's PHP client does. */
  readonly hashPassword?: boolean | undefined;
  /** Refuses callbacks whose signature is over the legacy MD5 digest of the body. */
  readonly refuseMd5?: boolean | undefined;
  /** Refuses callbacks whose date is further than this from now. Default: any age. */
  readonly maxCallbackAgeMs?: number | undefined;
  /** How long to wait for each reply. Default and at most: 30 000. */
  readonly timeoutMs?: number | undefined;
}

export interface BankartClientOptions extends ConnectorOptions {
  /** The clock for the signed date, the age of callbacks and the limit on status requests. */
  readonly now?: (() => Date) | undefined;
}

/** The options once they are checked. */
export interface Connector extends ConnectorOptions {
  /** With no slash at its end. */
  readonly baseUrl: string;
  readonly username: string;
  readonly password: string;
  readonly apiKey: string;
  readonly sharedSecret: string;
  readonly hashPassword: boolean;
  readonly timeoutMs: number;
}

const PRODUCTION_URL = "https://gateway.bankart.si";
const LONGEST_WAIT_MS = 30 * SECOND;

export const connectorShape: { readonly [Name in keyof Connector]-?: z.ZodType<Connector[Name]> } = {
  environment: environmentSchema,
  baseUrl: setting(baseUrlSchema(/\/api(\/v3)?$/).default(PRODUCTION_URL)),
  username: setting(requiredText.max(200).regex(/^[^:]+$/, "must be the API user's name, which has no colon")),
  password: setting(requiredText.max(500)),
  apiKey: setting(requiredText.regex(/^(?!\.+$)[!-~]{1,50}$/, "must be the connector's key: at most 50 characters")),
  sharedSecret: setting(requiredText.max(500)),
  hashPassword: z.boolean().default(false),
  refuseMd5: z.boolean().default(false),
  maxCallbackAgeMs: z.int().min(SECOND, "is in milliseconds, and must be at least 1000").optional(),
  ...transportShape({ defaultMs: LONGEST_WAIT_MS, maxMs: LONGEST_WAIT_MS }),
};
