import { createPayments } from "@stotinka/core";
import { comfino } from "@stotinka/core/comfino";
import { startSandbox } from "@stotinka/sandbox";
import { parse as parseToml } from "smol-toml";
import { newUser } from "../../packages/cli/test/support.ts";
import { readConfig } from "../../packages/shopify-app/src/config.ts";
import { type Check, FILES, read } from "./repository.ts";

/** Every key, with its parents and the type of its value. */
function shapeOf(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => shapeOf(item, `${path}[]`));
  if (typeof value !== "object" || value === null) return [`${path} (${typeof value})`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

function compare(sample: unknown, real: unknown) {
  const known = shapeOf(real);
  return shapeOf(sample).flatMap((key) => (known.includes(key) ? [] : [`the real one has no ${key}`]));
}

const shopifyConfig = (variables: Record<string, string>) =>
  readConfig({
    SHOPIFY_API_KEY: "key",
    SHOPIFY_API_SECRET: "secret",
    SHOPIFY_APP_URL: "https://app.example.com",
    STOTINKA_ENCRYPTION_KEYS: Buffer.alloc(32).toString("base64"),
    MTLS_MODE: "proxy",
    MTLS_TRUSTED_PROXIES: "127.0.0.1",
    ...variables,
  });

async function realOffers(): Promise<unknown> {
  const sandbox = await startSandbox();
  const loan = comfino({ ...sandbox.comfino.addMerchant(), offers: true });
  const publicUrl = "http://127.0.0.1/stotinka";
  const payments = await createPayments({ database: "sqlite::memory:", publicUrl, accounts: { loan } });
  try {
    return await (await payments.handle(new Request(`${publicUrl}/offers/loan?amount=150000`))).json();
  } finally {
    await payments.close();
    await sandbox.close();
  }
}

export const checkJson: Check = async ({ code, flags }) => {
  const value: unknown = JSON.parse(code);
  if (flags.includes("offers")) return compare(value, await realOffers());
  if (!flags.includes("STOTINKA_GATEWAYS")) return ["no check knows this kind of JSON"];
  shopifyConfig({ STOTINKA_GATEWAYS: code });
  return [];
};

export const checkToml: Check = ({ code, title }) => {
  const real = FILES.find((path) => title !== undefined && `/${path}`.endsWith(`/${title}`));
  return real === undefined ? ["its title names no file of ours"] : compare(parseToml(code), parseToml(read(real)));
};

export const checkCsv: Check = async ({ code }) => {
  const user = newUser();
  user.save("transfers.csv", code);
  const result = await user.stotinka("erp pay transfers.csv --dry-run");
  return result.code === 0 && !result.stderr.includes("not sent:") ? [] : [result.stderr];
};

/** The syntax's outline, and what must agree with the Shopify app, whose own tests run the guide's block in nginx. */
export const checkNginx: Check = ({ code }) => {
  const { mtls, sessionsPort } = shopifyConfig({});
  const lines = code.split("\n").map((line) => line.replace(/#.*/, "").trim().toLowerCase());
  const needed = [
    "ssl_verify_client on;",
    `proxy_set_header ${mtls.mode === "proxy" ? mtls.header : ""} $ssl_client_escaped_cert;`,
    `:${sessionsPort};`,
  ];
  return [
    ...lines.filter((line) => /[^;{}]$/.test(line)).map((line) => `${line} has no end`),
    ...(code.split("{").length === code.split("}").length ? [] : ["its braces do not match"]),
    ...needed.filter((text) => !lines.some((line) => line.endsWith(text))).map((text) => `it lacks ${text}`),
  ];
};
