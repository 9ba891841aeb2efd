import { StotinkaError } from "../base/errors.ts";
import type { Admin } from "./admin.ts";
import type { Desk, Problem } from "./browser/views.ts";
import type { Office } from "./office.ts";

/** The back office without HTTP. What it gives changes with the views that show it, so only our packages use it. */
export interface Desks {
  /** The queries and actions, as one admin may use them. */
  readonly open: (admin: Admin) => Desk;
  /** Words what a desk threw for an admin, and logs it if it is the server's fault. */
  readonly explain: (error: unknown, locale?: string) => Problem;
}

function hasDesks(office: Office): office is Office & Desks {
  return "open" in office && "explain" in office;
}

export function desksOf(office: Office): Desks {
  if (hasDesks(office)) return office;
  throw new StotinkaError("invalid_input", "this is not the `office` that createPayments gave. Pass that one.");
}
