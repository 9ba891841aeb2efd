import { type SelectQueryBuilder, type UpdateResult, sql } from "kysely";
import type { App } from "../app.ts";
import type { SessionKind, Tables } from "../database/tables.ts";

/** Of each sort. The rest move up as these are closed. */
export const MAX_SHOWN: number = 100;

/** What needs a person, and is no review in the ledger. */
export interface Case {
  readonly type: "approval" | "elsewhere" | "done" | "notDone" | "unreported" | "dataRequest";
  /** What `closeCase` takes. One without it goes when its cause does. */
  readonly id?: string | undefined;
  readonly kind?: SessionKind;
  readonly money?: { readonly amount: number; readonly currency: string } | undefined;
  /** What Shopify's admin calls the payment's ID. */
  readonly sessionId?: string | undefined;
  /** Shopify's number for a data request. */
  readonly requestId?: string;
  /** Shopify's answer. */
  readonly problem?: string | null;
  /** Where to approve or download it. */
  readonly url?: string | undefined;
  readonly openedAt: number;
  /** It has no note if a session of Shopify's adopted it. */
  readonly closed?: { readonly note: string | null } | undefined;
}

/** The cases that come from one table. */
export interface CaseSort {
  open(app: App, shop: string): Promise<Case[]>;
  count(app: App, shop: string): Promise<number>;
  /** Those of one payment session, open and closed. */
  ofSession?(app: App, shop: string, sessionId: string): Promise<Case[]>;
  /** Takes the two parts of a case's id. Gives nothing for a `prefix` that is another sort's. */
  close?(app: App, request: Record<"shop" | "prefix" | "id" | "note", string>): Promise<UpdateResult> | undefined;
}

export type Rows<Table extends keyof Tables> = SelectQueryBuilder<Tables, Table, object>;

export async function countOf<Table extends keyof Tables>(rows: Rows<Table>): Promise<number> {
  return (
    await rows
      .select(sql<number>`count(*)`.as("count"))
      .$castTo<{ count: number }>()
      .executeTakeFirstOrThrow()
  ).count;
}
