import type { Locale } from "@stotinka/core";
import type { Account } from "../accounts/accounts.ts";
import type { App } from "../app.ts";

export interface Choice {
  readonly account: string;
  readonly label: string;
}

/** Names each account by its way to pay. Only where that is not enough does it add the gateway, or a number. */
export function choicesOf(app: App, accounts: readonly Account[], locale: Locale): Choice[] {
  const ways = accounts.map((account) => ({
    ...account,
    method: account.offer.form.methodFor(app.accounts.valuesOf(account))[locale],
  }));
  return ways.map(({ name, offer, method }) => {
    const twins = ways.filter((other) => other.name !== name && other.method === method);
    const gateway = twins.some((twin) => twin.offer !== offer) && `(${offer.form.title[locale]})`;
    const number = twins.some((twin) => twin.offer === offer) && name.slice(offer.name.length + 1);
    return { account: name, label: [method, gateway, number].filter(Boolean).join(" ") };
  });
}
