import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MIGRATIONS as LEDGER } from "../../packages/core/src/ledger/migrations.ts";
import { MIGRATIONS as APP } from "../../packages/shopify-app/src/database/migrate.ts";

export const FIXTURES: string = fileURLToPath(new URL("../fixtures", import.meta.url));

export type Kind = "ledger" | "shopify" | "sent";

/** The formats that today's code writes. The command's record of what it sent has no migrations, so it is counted here. */
export const CURRENT: Readonly<Record<Kind, string>> = {
  ledger: `ledger-${LEDGER.length}`,
  shopify: `shopify-${APP.length}`,
  sent: "sent-1",
};

/** Every format that has been released, such as `ledger-1`. */
export function fixturesOf(kind: Kind): { name: string; folder: string }[] {
  return readdirSync(FIXTURES)
    .filter((name) => name.startsWith(`${kind}-`))
    .map((name) => ({ name, folder: join(FIXTURES, name) }));
}
