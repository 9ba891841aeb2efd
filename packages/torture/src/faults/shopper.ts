import { type Sandbox, boricaCards } from "@stotinka/sandbox";
import type { Account, Cart } from "./store.ts";

/** Where a browser ends up: a page of the shop's, or the first address beyond it. */
interface Landing {
  readonly url: string;
  readonly page: string;
}

/** What is left for the browser to do once the shopper has been at the gateway. It may be repeated. */
export type WayBack = () => Promise<unknown>;

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

export async function browse(url: string, form?: Record<string, string>): Promise<Landing> {
  const post = form && { method: "POST", body: new URLSearchParams(form) };
  const response = await fetch(url, { redirect: "manual", ...post });
  const page = await response.text();
  if (response.status >= 500) throw new Error(`The shop answered ${response.status}.`);
  const location = response.headers.get("location");
  if (location === null) return { url, page };
  const next = new URL(location, url);
  return next.origin === new URL(url).origin ? browse(next.href) : { url: next.href, page: "" };
}

function hiddenFields({ page }: Landing): Record<string, string> {
  const decode = (text: string): string => text.replace(/&(#?\w+);/g, (all, name: string) => ENTITIES[name] ?? all);
  const inputs = page.matchAll(/<input type="hidden" name="([^"]+)" value="([^"]*)"/g);
  return Object.fromEntries(Array.from(inputs, ([, name = "", value = ""]) => [name, decode(value)]));
}

function instruction({ page }: Landing, id: string): string {
  const text = new RegExp(`<dd id="${id}">(.*?)</dd>`, "s").exec(page)?.[1];
  if (text === undefined) throw new Error(`The pay page shows no ${id}.`);
  return text.replace(/<.*?>/g, "");
}

export interface Visit {
  readonly account: Account;
  readonly cart: Cart;
  /** Where the pay link led. */
  readonly landing: Landing;
  readonly declined: boolean;
}

/** Pays, or is declined, at the gateway. */
export async function pay(sandbox: Sandbox, { account, cart, landing, declined }: Visit): Promise<WayBack> {
  switch (account) {
    case "card": {
      const card = declined ? boricaCards.declined : boricaCards.visa;
      const { url, fields } = await sandbox.borica.pay(hiddenFields(landing), { card });
      return () => browse(url, fields);
    }
    case "bank": {
      const { url = cart.payUrl } = sandbox.infopay[declined ? "reject" : "approve"](landing.url);
      return () => browse(url);
    }
    case "transfer": {
      const transfer = { iban: instruction(landing, "iban"), text: instruction(landing, "reference") };
      if (!declined) sandbox.infopay.credit({ ...transfer, amount: cart.amount });
      return () => browse(landing.url, {});
    }
    default: {
      const { returnUrl } = await sandbox[account][declined ? "decline" : "pay"](landing.url);
      return () => browse(returnUrl);
    }
  }
}
