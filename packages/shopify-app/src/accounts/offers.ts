import { type AccountForm, type AccountSettings, accountForms } from "@stotinka/core/internal/catalogue";
import { type Config, ENVIRONMENTS, type Environment } from "../config.ts";
import { LONGEST_PENDING_MS } from "../sessions/checkout.ts";

/** A gateway in one environment, which merchants can open accounts of. */
export interface Offer {
  readonly form: AccountForm;
  readonly environment: Environment;
  readonly operator: Readonly<Record<string, unknown>>;
  /** The name of a shop's first such account. Further ones add "-2" and so on. */
  readonly name: string;
}

export function offersOf({ operatorOptions, sandboxUrl }: Config): Offer[] {
  return accountForms.flatMap((form) =>
    ENVIRONMENTS.flatMap((environment) => {
      const operator = operatorOptions[form.gateway]?.[environment];
      // Beside a simulated Shopify, no gateway falls back on its real address.
      if (operator === undefined && sandboxUrl !== undefined) return [];
      if (form.operatorMustSet[environment].some((option) => operator?.[option] === undefined)) return [];
      const name = `${form.gateway}-${environment === "test" ? "test" : "live"}`;
      return [{ form, environment, operator: operator ?? {}, name }];
    }),
  );
}

/** An account's name settles its gateway and its environment, so neither can change under its payments. */
export function offerFor(offers: readonly Offer[], accountName: string): Offer | undefined {
  return offers.find(({ name }) => name === accountName.replace(/-[2-9]$/, ""));
}

export function settingsOf({ environment, operator }: Offer, values: AccountSettings["values"]): AccountSettings {
  return { environment, operator, values, longestWaitMs: LONGEST_PENDING_MS };
}

export function freeName(offer: Offer, taken: readonly string[]): string | undefined {
  const names = [offer.name, ...[2, 3, 4, 5, 6, 7, 8, 9].map((number) => `${offer.name}-${number}`)];
  return names.find((name) => !taken.includes(name));
}
