import type { Locale } from "@stotinka/core";
import type { Kysely } from "kysely";
import type { Environment } from "../config.ts";

// Times are epoch milliseconds, amounts are minor units, and a column named `sealed` is encrypted.

export type FollowUpKind = "refund" | "capture" | "void";
export type SessionKind = "payment" | FollowUpKind;

export interface ShopRow {
  shop: string;
  /** The tokens. Null until the merchant opens the app again. */
  sealed: string | null;
  /** Null once it is uninstalled. */
  installedAt: number | null;
  /** When to refresh the tokens if nothing else has. */
  dueAt: number | null;
  /** The lock on refreshing. */
  lockedUntil: number;
}

export interface AccountRow {
  shop: string;
  name: string;
  /** "off" takes no new payments, and still refunds. */
  state: "on" | "off";
  /** The values of its form. */
  sealed: string;
}

/** A payment session. */
export interface SessionRow {
  shop: string;
  id: string;
  gid: string;
  /** The checkout's `group`. */
  reference: string;
  /** The secret part of the shopper's address. */
  token: string;
  amount: number;
  currency: string;
  capture: "automatic" | "manual";
  environment: Environment;
  locale: Locale;
  cancelUrl: string;
  /** The customer, for as long as the session can be paid. */
  sealed: string | null;
  createdAt: number;
  /** When the shopper was last sent on to pay. */
  openedAt: number | null;
}

/** A refund, capture or void session. */
export interface FollowUpRow {
  shop: string;
  kind: FollowUpKind;
  id: string;
  gid: string;
  /** The payment session that it acts on. */
  sessionId: string;
  amount: number | null;
  currency: string | null;
  environment: Environment | null;
  /** When to carry it out. Null once the ledger has it, or it is rejected. */
  dueAt: number | null;
}

/** What Shopify is told about one session, and how far that has got. */
export interface ReportRow {
  shop: string;
  kind: SessionKind;
  id: string;
  /** Only "pending" is ever replaced. */
  verdict: "pending" | "resolve" | "reject";
  /** JSON. A repeat must send the very same. */
  variables: string;
  /** The ledger's reference, payment and operation that it is about. */
  reference: string | null;
  paymentId: string | null;
  operationId: string | null;
  /** When a pending payment, or a hold, runs out. */
  expiresAt: number | null;
  /** When to look at a pending payment again. */
  watchAt: number | null;
  /** "stuck" is still being tried, but Shopify bars us or its schedule has run out. */
  state: "due" | "stuck" | "accepted" | "refused";
  /** Why the last try did not get through. */
  problem: string | null;
  /** When the money turned out to have moved after all, against a "reject". */
  contradictedAt: number | null;
  /** With which the merchant closed the case that it had become. */
  note: string | null;
  redirectUrl: string | null;
  tries: number;
  decidedAt: number;
  dueAt: number | null;
}

/** A capture, void or refund of an order's charge that did not start with Shopify. */
export interface ElsewhereRow {
  shop: string;
  /** The payment session of the order. */
  sessionId: string;
  /** The ledger's operation. */
  id: string;
  /** The kind of session that would show it on the order. */
  kind: FollowUpKind;
  amount: number;
  currency: string;
  /** "inLedger" is not shown, because the ledger has opened a review of it. */
  state: "open" | "inLedger" | "closed";
  /** It is closed by the session that adopts it, or with the merchant's note. */
  adoptedBy: string | null;
  note: string | null;
  openedAt: number;
}

interface DataRequestRow {
  shop: string;
  id: string;
  /** What we held of the customer, or null for nothing. */
  sealed: string | null;
  /** With which the merchant closed it. */
  note: string | null;
  createdAt: number;
}

export interface Tables {
  stotinka_shopify_migrations: { version: number; oldestFormat: number; oldestRelease: string };
  stotinka_shopify_shops: ShopRow;
  stotinka_shopify_accounts: AccountRow;
  stotinka_shopify_sessions: SessionRow;
  stotinka_shopify_follow_ups: FollowUpRow;
  stotinka_shopify_reports: ReportRow;
  stotinka_shopify_elsewhere: ElsewhereRow;
  /** The payments with a refund that waits for the merchant's approval at the bank. */
  stotinka_shopify_approvals: { shop: string; paymentId: string };
  stotinka_shopify_webhooks: { shop: string; id: string; createdAt: number };
  stotinka_shopify_data_requests: DataRequestRow;
}

export type Database = Kysely<Tables>;
