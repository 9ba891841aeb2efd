import type { Payment, Payments } from "@stotinka/core";

type Fields = Record<string, string>;

const ENTITIES: Readonly<Fields> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" };

/** One request to the ledger's routes. Only the path counts, so an address from before an upgrade does too. */
export function visit(payments: Payments, url: string, form?: Fields): Promise<Response> {
  return payments.handle(new Request(url, form && { method: "POST", body: new URLSearchParams(form) }));
}

/** Opens the pay link, or submits its choices, and gives the gateway's link. */
export async function linkOf(payments: Payments, { payUrl }: Pick<Payment, "payUrl">, form?: Fields): Promise<string> {
  const response = await visit(payments, payUrl, form);
  const link = response.headers.get("location");
  if (link === null) throw new Error(`The pay page led nowhere: ${await response.text()}`);
  return link;
}

/** Opens the pay link, and gives the form for BORICA. */
export async function formOf(payments: Payments, { payUrl }: Pick<Payment, "payUrl">): Promise<Fields> {
  const page = await (await visit(payments, payUrl)).text();
  const inputs = [...page.matchAll(/<input type="hidden" name="([^"]+)" value="([^"]*)"/g)];
  if (inputs.length === 0) throw new Error(`The pay page has no form: ${page}`);
  const decode = (text: string): string => text.replace(/&(#?\w+);/g, (all, name: string) => ENTITIES[name] ?? all);
  return Object.fromEntries(inputs.map(([, name = "", value = ""]) => [name, decode(value)]));
}

/** Reads the instructions for a transfer and confirms them. Gives the transfer's text. */
export async function instruct(payments: Payments, { id, payUrl }: Pick<Payment, "id" | "payUrl">): Promise<string> {
  await visit(payments, payUrl);
  await visit(payments, payUrl, {});
  return (await payments.get(id)).operations.at(-1)?.instructions?.reference ?? "";
}
