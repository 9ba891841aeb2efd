import { StotinkaError } from "@stotinka/core";
import { sql } from "kysely";
import type { Database } from "./tables.ts";

/** "shop" in ASCII. */
const POSTGRES_LOCK = 0x73686f70;

interface Migration {
  /** The oldest format, and the release that brought it, whose code may still use the tables afterwards. */
  readonly oldestFormat: number;
  readonly oldestRelease: string;
  readonly statements: readonly string[];
}

/** Append only. A migration's version is its place in the list, from 1. */
export const MIGRATIONS: readonly Migration[] = [
  {
    oldestFormat: 1,
    oldestRelease: "0.1.0",
    statements: [
      `create table stotinka_shopify_shops (
        shop text primary key, sealed text, installed_at bigint, due_at bigint, locked_until bigint not null)`,
      `create table stotinka_shopify_accounts (
        shop text not null, name text not null, state text not null, sealed text not null, primary key (shop, name))`,
      `create table stotinka_shopify_sessions (
        shop text not null, id text not null, gid text not null, reference text not null, token text not null unique,
        amount bigint not null, currency text not null, capture text not null, environment text not null,
        locale text not null, cancel_url text not null, sealed text, created_at bigint not null, opened_at bigint,
        primary key (shop, id))`,
      `create index stotinka_shopify_sessions_reference on stotinka_shopify_sessions (shop, reference)`,
      `create index stotinka_shopify_sessions_personal on stotinka_shopify_sessions (created_at) where sealed is not null`,
      `create table stotinka_shopify_follow_ups (
        shop text not null, kind text not null, id text not null, gid text not null, session_id text not null,
        amount bigint, currency text, environment text, due_at bigint, primary key (shop, kind, id))`,
      `create index stotinka_shopify_follow_ups_session on stotinka_shopify_follow_ups (shop, session_id)`,
      `create index stotinka_shopify_follow_ups_due on stotinka_shopify_follow_ups (due_at) where due_at is not null`,
      `create table stotinka_shopify_reports (
        shop text not null, kind text not null, id text not null, verdict text not null, variables text not null,
        reference text, payment_id text, operation_id text, expires_at bigint, watch_at bigint, state text not null,
        problem text, contradicted_at bigint, redirect_url text, tries integer not null, decided_at bigint not null,
        due_at bigint, note text, primary key (shop, kind, id))`,
      `create index stotinka_shopify_reports_reference on stotinka_shopify_reports (shop, reference)`,
      `create index stotinka_shopify_reports_due on stotinka_shopify_reports (due_at) where due_at is not null`,
      `create index stotinka_shopify_reports_watch on stotinka_shopify_reports (watch_at) where watch_at is not null`,
      `create index stotinka_shopify_reports_trouble on stotinka_shopify_reports (shop)
        where problem is not null or contradicted_at is not null`,
      // A checkout is resolved once, even if two processes both believe that they hold its reference.
      `create unique index stotinka_shopify_reports_once on stotinka_shopify_reports (shop, reference)
        where kind = 'payment' and verdict = 'resolve' and state <> 'refused'`,
      `create table stotinka_shopify_elsewhere (
        shop text not null, session_id text not null, id text not null, kind text not null, amount bigint not null,
        currency text not null, state text not null, adopted_by text, note text, opened_at bigint not null,
        primary key (shop, session_id, id))`,
      `create index stotinka_shopify_elsewhere_state on stotinka_shopify_elsewhere (shop, state)`,
      `create table stotinka_shopify_approvals (shop text not null, payment_id text not null, primary key (shop, payment_id))`,
      `create table stotinka_shopify_webhooks (
        shop text not null, id text not null, created_at bigint not null, primary key (shop, id))`,
      `create table stotinka_shopify_data_requests (
        shop text not null, id text not null, sealed text, note text, created_at bigint not null,
        primary key (shop, id))`,
    ],
  },
];

export async function migrate(db: Database, isPostgres: boolean): Promise<void> {
  await db.transaction().execute(async (locked) => {
    if (isPostgres) await sql`select pg_advisory_xact_lock(${sql.lit(POSTGRES_LOCK)})`.execute(locked);
    await sql`create table if not exists stotinka_shopify_migrations (
      version integer primary key, oldest_format integer not null, oldest_release text not null)`.execute(locked);
    const applied = await locked.selectFrom("stotinka_shopify_migrations").selectAll().orderBy("version").execute();
    const bar = applied.findLast(({ oldestFormat }) => oldestFormat > MIGRATIONS.length);
    if (bar !== undefined) {
      throw new StotinkaError(
        "ledger_too_new",
        `the app's tables were migrated by a later release. Upgrade @stotinka/shopify-app to ${bar.oldestRelease} or newer.`,
      );
    }
    for (const [index, { oldestFormat, oldestRelease, statements }] of MIGRATIONS.entries()) {
      if (index < applied.length) continue;
      for (const statement of statements) await sql.raw(statement).execute(locked);
      await locked
        .insertInto("stotinka_shopify_migrations")
        .values({ version: index + 1, oldestFormat, oldestRelease })
        .execute();
    }
  });
}
