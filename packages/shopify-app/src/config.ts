import { BlockList, isIP } from "node:net";
import { addressSchema, parse } from "@stotinka/core/internal";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { z } from "zod";

/** Where the ledger's own routes are mounted. */
export const LEDGER_PATH: string = "/stotinka";

export type Environment = "test" | "production";
export const ENVIRONMENTS: readonly Environment[] = ["test", "production"];

export type Mtls = { readonly caFile: string | undefined } & (
  | { readonly mode: "node"; readonly certFile: string; readonly keyFile: string }
  | { readonly mode: "proxy"; readonly proxies: BlockList; readonly header: string }
);

type OperatorOptions = Partial<Record<Environment, Readonly<Record<string, unknown>>>>;

export interface Config {
  readonly clientId: string;
  readonly clientSecret: string;
  /** An origin. */
  readonly appUrl: string;
  /** The origin of a simulated Shopify, which then stands for every shop. */
  readonly sandboxUrl: string | undefined;
  readonly host: string;
  readonly port: number;
  readonly sessionsPort: number;
  /** How many proxies stand before `port`. */
  readonly proxyHops: number;
  readonly mtls: Mtls;
  readonly databaseUrl: string;
  readonly encryptionKeys: readonly Buffer[];
  /** By gateway. */
  readonly operatorOptions: Readonly<Record<string, OperatorOptions>>;
  readonly strayMoney: "review" | "reverse";
  readonly logLevel: string;
}

const required = (cure: string): z.ZodString => z.string(`is not set. ${cure}`);
const list = (text: string): string[] => text.split(",").map((item) => item.trim());
const port = z.coerce.number("must be a port number").int().min(1).max(65_535);
const origin = addressSchema
  .refine((url) => url === `${new URL(url).origin}/`, "must be an origin, with no path")
  .transform((url) => new URL(url).origin);

const KEY_CURE = "Make one with `openssl rand -base64 32`";
const keysSchema = required(KEY_CURE)
  .transform(list)
  .refine((keys) => keys.every((key) => /^[\w+/-]{43}=?$/.test(key)), `must be 32 bytes in Base64. ${KEY_CURE}`)
  .transform((keys) => keys.map((key) => Buffer.from(key, "base64")));

const proxiesSchema = required("List the proxy's addresses, such as 10.0.0.0/24").transform((text, context) => {
  const proxies = new BlockList();
  for (const entry of list(text)) {
    const [, address = "", prefix] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(entry) ?? [];
    const [family, bits] = isIP(address) === 6 ? (["ipv6", 128] as const) : (["ipv4", 32] as const);
    if (isIP(address) === 0 || Number(prefix) > bits) {
      context.addIssue("must be IP addresses or ranges, such as 10.0.0.0/24, and never the whole internet");
    } else proxies.addSubnet(address, Number(prefix ?? bits), family);
  }
  return proxies;
});

const gatewaysSchema = z
  .string()
  .default("{}")
  .transform((text, context): unknown => {
    try {
      return JSON.parse(text);
    } catch {
      context.addIssue('must be JSON, such as {"infopay":{"production":{"baseUrl":"https://…"}}}');
      return z.NEVER;
    }
  })
  .pipe(
    z.strictObject(
      Object.fromEntries(
        accountForms.map(({ gateway }) => [
          gateway,
          z.partialRecord(z.enum(ENVIRONMENTS), z.record(z.string(), z.unknown())).default({}),
        ]),
      ),
    ),
  );

const commonSchema = z.object({
  SHOPIFY_API_KEY: required("It is the app's client ID in Shopify's dashboard"),
  SHOPIFY_API_SECRET: required("It is the app's client secret in Shopify's dashboard"),
  SHOPIFY_APP_URL: required("It is the app's public address, such as https://app.example.com").pipe(origin),
  SHOPIFY_SANDBOX_URL: origin
    .refine((url) => ["127.0.0.1", "localhost"].includes(new URL(url).hostname), "must be on 127.0.0.1")
    .optional(),
  STOTINKA_ENCRYPTION_KEYS: keysSchema,
  STOTINKA_GATEWAYS: gatewaysSchema,
  STOTINKA_STRAY_MONEY: z.enum(["review", "reverse"]).default("review"),
  DATABASE_URL: z
    .string()
    .regex(/^(sqlite:[^:]|postgres(ql)?:\/\/)/, "must be sqlite:<file> or postgres://…")
    .default("sqlite:stotinka-shopify.db"),
  HOST: z.string().default("0.0.0.0"),
  PORT: port.default(3000),
  SESSIONS_PORT: port.default(3443),
  PROXY_HOPS: z.coerce.number("must be the number of proxies before PORT").int().min(0).max(10).default(1),
  MTLS_MODE: z.enum(
    ["node", "proxy"],
    'must be "node" or "proxy". Only its client certificate shows that a request is Shopify\'s, so one of them must check it',
  ),
  MTLS_CA_FILE: z.string().optional(),
  LOG_LEVEL: z.enum(["info", "warn", "error"]).default("info"),
});

const MTLS_SCHEMAS = {
  node: z
    .object({
      TLS_CERT_FILE: required("It is the sessions host's publicly trusted certificate, with its chain"),
      TLS_KEY_FILE: required("It is the key of TLS_CERT_FILE"),
    })
    .transform((env) => ({ mode: "node", certFile: env.TLS_CERT_FILE, keyFile: env.TLS_KEY_FILE }) as const),
  proxy: z
    .object({
      MTLS_TRUSTED_PROXIES: proxiesSchema,
      MTLS_CERT_HEADER: z
        .string()
        .regex(/^[\w-]+$/, "must be a header's name")
        .default("x-client-certificate"),
    })
    .transform((env) => ({ mode: "proxy", proxies: env.MTLS_TRUSTED_PROXIES, header: env.MTLS_CERT_HEADER }) as const),
};

export function readConfig(variables: Readonly<Record<string, string | undefined>>): Config {
  // A variable that is declared but left empty means "not set".
  const set = Object.fromEntries(Object.entries(variables).filter(([, value]) => value?.trim()));
  const env = parse(commonSchema, set, "invalid_config", "env");
  for (const form of accountForms) {
    for (const [environment, options] of Object.entries(env.STOTINKA_GATEWAYS[form.gateway] ?? {})) {
      form.checkOperator(options, `env.STOTINKA_GATEWAYS.${form.gateway}.${environment}`);
    }
  }
  return {
    clientId: env.SHOPIFY_API_KEY,
    clientSecret: env.SHOPIFY_API_SECRET,
    appUrl: env.SHOPIFY_APP_URL,
    sandboxUrl: env.SHOPIFY_SANDBOX_URL,
    host: env.HOST,
    port: env.PORT,
    sessionsPort: env.SESSIONS_PORT,
    proxyHops: env.PROXY_HOPS,
    mtls: { ...parse(MTLS_SCHEMAS[env.MTLS_MODE], set, "invalid_config", "env"), caFile: env.MTLS_CA_FILE },
    databaseUrl: env.DATABASE_URL,
    encryptionKeys: env.STOTINKA_ENCRYPTION_KEYS,
    operatorOptions: env.STOTINKA_GATEWAYS,
    strayMoney: env.STOTINKA_STRAY_MONEY,
    logLevel: env.LOG_LEVEL,
  };
}
