import type { App } from "../app.ts";
import type { SessionRow } from "../database/tables.ts";
import { customerIn } from "../sessions/customer.ts";

export interface Contact {
  readonly email?: string | null | undefined;
  readonly phone?: string | null | undefined;
}

export function isSamePerson(one: Contact, other: Contact): boolean {
  // The last nine digits are the same with a country code and without.
  const marks = ({ email, phone }: Contact): string[] => [
    email?.trim().toLowerCase() ?? "",
    phone?.replace(/\D/g, "").slice(-9) ?? "",
  ];
  return marks(one).some((mark) => mark !== "" && marks(other).includes(mark));
}

/** Shopify sends no order ids with a session, so a customer can only be found by e-mail or phone. */
export async function personalSessions(app: App, shop: string, contact?: Contact): Promise<SessionRow[]> {
  const sessions = await app.db
    .selectFrom("stotinka_shopify_sessions")
    .selectAll()
    .where("shop", "=", shop)
    .where("sealed", "is not", null)
    .execute();
  return sessions.filter((session) => contact === undefined || isSamePerson(customerIn(app, session) ?? {}, contact));
}
