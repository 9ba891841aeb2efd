import type { Payment } from "@stotinka/core";
import type { BoricaPayOptions, Sandbox } from "@stotinka/sandbox";

// A shopper without a browser, on any platform.

export type BankForm = Record<string, string>;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

/** Opens the pay page, which starts an attempt, and gives the form that it would post to the bank. */
export async function openForm(payUrl: string): Promise<BankForm> {
  const page = await (await fetch(payUrl)).text();
  const inputs = [...page.matchAll(/<input type="hidden" name="([^"]+)" value="([^"]*)"/g)];
  if (inputs.length === 0) throw new Error(`The pay page has no form: ${/<h1>(.*?)<\/h1>/.exec(page)?.[1] ?? page}`);
  const decode = (text: string) => text.replace(/&(#?\w+);/g, (all, name: string) => ENTITIES[name] ?? all);
  return Object.fromEntries(inputs.map(([, name = "", value = ""]) => [name, decode(value)]));
}

/** Gives the return, which has not been posted yet. */
export async function payAtBank(sandbox: Sandbox, payUrl: string, options?: BoricaPayOptions) {
  return sandbox.borica.pay(await openForm(payUrl), options);
}

export async function postReturn({ url, fields }: { url: string; fields: BankForm }) {
  const response = await fetch(url, { method: "POST", body: new URLSearchParams(fields), redirect: "manual" });
  return { status: response.status, location: response.headers.get("location"), text: await response.text() };
}

/** What the bank has really moved under a payment's ORDER numbers, as "kind amount". */
export function bankBooks(sandbox: Sandbox, { operations }: Payment) {
  return sandbox.borica
    .movements()
    .filter(({ order }) => operations.some(({ gatewayReference }) => gatewayReference === order))
    .map(({ kind, amount }) => `${kind} ${amount}`);
}
