import { localUrl } from "./local-url.ts";
import { approve, launchUrl, parseAuthorization } from "./oauth.ts";
import { Refusal } from "./refusal.ts";
import { sendToApp } from "./sender.ts";
import type { Shop } from "./shop.ts";

// Shopify's library turns away anything that looks like a bot.
const USER_AGENT =
  "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/138.0.0.0 Safari/537.36";
const MAX_REDIRECTS = 10;
const TIMEOUT_MS = 30_000;

/** The app's page on which the merchant ends. */
export interface ShopifyLanding {
  url: string;
  body: string;
  /** A `Cookie` header with what the app has set on the way. */
  cookie: string;
}

/** Plays the merchant's browser: opens the app, agrees if asked, and follows redirects to the first page. */
export async function install(shop: Shop): Promise<ShopifyLanding> {
  const jar = new Map<string, string>();
  const cookie = (): string => [...jar].map(([name, value]) => `${name}=${value}`).join("; ");
  let url = launchUrl(shop);

  for (let hop = 0; hop < MAX_REDIRECTS; hop += 1) {
    const local = localUrl(shop.platform, url);
    if (local?.startsWith(`${shop.url}/admin/oauth/authorize?`)) {
      url = approve(shop, parseAuthorization(shop, new URL(local).searchParams));
    }
    const headers = { "user-agent": USER_AGENT, cookie: cookie() };
    const { status, body, headers: reply } = await sendToApp(shop.platform, { url, headers, timeoutMs: TIMEOUT_MS });
    for (const line of reply["set-cookie"] ?? []) keepCookie(jar, line);
    if (status === 200) return { url, body, cookie: cookie() };
    if (reply.location === undefined) {
      throw new Refusal(`The install stopped at ${new URL(url).pathname} with status ${status}: ${body}`);
    }
    url = new URL(reply.location, url).href;
  }
  throw new Refusal(`The install was still being redirected after ${MAX_REDIRECTS} steps.`);
}

function keepCookie(jar: Map<string, string>, line: string): void {
  const [, name, value = ""] = /^([^=;]+)=([^;]*)/.exec(line) ?? [];
  if (name === undefined) return;
  if (value === "" || /;\s*max-age=0\b/i.test(line)) jar.delete(name);
  else jar.set(name, value);
}
