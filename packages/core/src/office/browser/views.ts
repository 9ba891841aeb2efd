import type { Labels } from "./labels.ts";

// What the views are given: plain JSON, worded and formatted for one admin. Lists of codes may grow.

/** How a badge is coloured. */
export type Tone = "neutral" | "info" | "success" | "warning" | "danger";

export interface Badge {
  readonly code: string;
  readonly text: string;
  readonly tone: Tone;
}

export interface Money {
  /** Minor units. */
  readonly amount: number;
  readonly currency: string;
  readonly text: string;
}

export interface Moment {
  readonly iso: string;
  /** In the admin's time zone. */
  readonly text: string;
}

export interface Option {
  readonly value: string;
  readonly label: string;
}

export interface Fact {
  readonly label: string;
  readonly value: string;
}

export interface OrderLink {
  /** Such as "#1042". */
  readonly name: string;
  /** Where the platform's admin shows it. */
  readonly url: string | null;
}

export interface Page<Item> {
  readonly items: readonly Item[];
  /** The `cursor` of the next page. Null on the last. */
  readonly next: string | null;
}

export interface PaymentSummary {
  readonly id: string;
  readonly scope: string;
  readonly reference: string;
  /** Its name is the reference, unless the platform knows better. */
  readonly order: OrderLink;
  readonly description: string;
  readonly account: string;
  readonly amount: Money;
  readonly status: Badge;
  /** To show beside the status: a test payment, a partial refund, each open review. */
  readonly flags: readonly Badge[];
  readonly gatewayReference: string | null;
  readonly createdAt: Moment;
}

/** Something that this admin can do now. Show a form, and give its values to `act`. */
export interface Action {
  /** What `act` takes as `action`. */
  readonly id: string;
  readonly type: "capture" | "void" | "refund" | "send_back" | "ask" | "apply" | "record_yes" | "record_no" | "close";
  /** For the button that opens the form, and the one that submits it. */
  readonly label: string;
  /** What it will do. */
  readonly confirmation: string;
  readonly oneTry: boolean;
  /** Must be seen before the form is submitted. */
  readonly warning: string | null;
  /** Whether it cannot be undone. */
  readonly final: boolean;
  /** Set if the form has a text field for the amount. `value` fills it at first. */
  readonly amountField: (Fact & { readonly hint: string }) | null;
  /** Set if the form needs a note. */
  readonly noteField: { readonly label: string } | null;
}

export interface ReviewView {
  readonly id: string;
  readonly code: string;
  readonly title: string;
  /** What happened. */
  readonly explanation: string;
  /** What to do. */
  readonly advice: string;
  /** The particulars as the ledger recorded them, in English. */
  readonly details: string;
  /** Of the operation that it is about. */
  readonly amount: Money | null;
  readonly gatewayReference: string | null;
  readonly openedAt: Moment;
  readonly closed: { readonly at: Moment; readonly by: string | null; readonly note: string | null } | null;
  readonly actions: readonly Action[];
}

export interface ReviewCase extends ReviewView {
  readonly payment: PaymentSummary;
}

export interface TimelineEntry {
  readonly id: string;
  readonly at: Moment;
  readonly title: string;
  /** These three are an operation's. */
  readonly amount: Money | null;
  readonly state: Badge | null;
  readonly gatewayReference: string | null;
  /** A reason, or a person's note. */
  readonly text: string | null;
  /** Who did it. */
  readonly by: string | null;
  /** Where the merchant must approve it. */
  readonly link: { readonly label: string; readonly url: string } | null;
}

export interface MessageView {
  readonly id: string;
  readonly at: Moment;
  readonly title: string;
  /** Redacted. */
  readonly fields: readonly Fact[];
}

export interface PaymentDetail extends PaymentSummary {
  readonly totals: readonly (Money & { readonly code: string; readonly label: string })[];
  readonly facts: readonly Fact[];
  /** Oldest first. */
  readonly timeline: readonly TimelineEntry[];
  /** The open ones, each with its own actions. */
  readonly reviews: readonly ReviewView[];
  readonly closedReviews: readonly ReviewView[];
  readonly messages: readonly MessageView[];
  readonly actions: readonly Action[];
  /** Where to find the actions that are not offered here. */
  readonly notice: string | null;
}

export interface ActionResult {
  readonly outcome: "done" | "pending" | "failed";
  readonly tone: Tone;
  readonly message: string;
  readonly payment: PaymentDetail;
}

export interface OverviewDay {
  /** Such as "2027-01-15". */
  readonly day: string;
  /** Short, for an axis. */
  readonly label: string;
  /** Counts of attempts. */
  readonly paid: number;
  readonly failed: number;
  /** All of it in words, for a tooltip or a screen reader. */
  readonly text: string;
}

export interface Figure {
  readonly code: "paid" | "failed" | "recovered";
  readonly label: string;
  readonly hint: string;
  readonly count: number;
  /** One for each currency. */
  readonly amounts: readonly Money[];
}

export interface Overview {
  readonly days: readonly OverviewDay[];
  readonly figures: readonly Figure[];
  readonly declines: readonly { readonly text: string; readonly count: number; readonly share: string }[];
  /** Says so when the figures are those of test payments, or leave them out. */
  readonly notice: string | null;
  /** A job that has stopped, a certificate near its end. */
  readonly warnings: readonly Badge[];
}

export interface ReviewCount {
  readonly count: number;
  /** For a banner. */
  readonly text: string;
}

/** What a page needs once. */
export interface Setup {
  readonly locale: "bg" | "en";
  readonly labels: Labels;
  /** For the filters. */
  readonly statuses: readonly Option[];
  readonly accounts: readonly Option[];
  readonly periods: readonly {
    readonly code: "today" | "last_30_days" | "this_month" | "last_month";
    readonly label: string;
    readonly from: string;
    readonly to: string;
  }[];
}

// What the views ask. An empty text counts as left out, so a form's values can be passed as they are.

export interface Dates {
  /** Days such as "2027-01-15" in the admin's time zone, both included. */
  readonly from?: string | undefined;
  readonly to?: string | undefined;
}

export interface Filters extends Dates {
  readonly search?: string | undefined;
  readonly status?: string | undefined;
  readonly account?: string | undefined;
}

export interface Paging {
  readonly cursor?: string | undefined;
  /** Default 25, at most 100. */
  readonly limit?: number | undefined;
}

export interface ExportQuery extends Filters {
  readonly format: "csv" | "xlsx";
}

export interface ActInput {
  readonly payment: string;
  readonly action: string;
  /** Made when the form is shown, so that submitting it twice acts once. */
  readonly key: string;
  /** As typed, such as "49,90". Default: all that is left. */
  readonly amount?: string | undefined;
  readonly note?: string | undefined;
}

export interface ExportFile {
  readonly name: string;
  readonly type: string;
  readonly body: ReadableStream<Uint8Array>;
}

/** The back office as one admin has it: on the server from `desksOf`, in a browser from `connectDesk`. */
export interface Desk {
  readonly setup: () => Promise<Setup>;
  readonly list: (query?: Filters & Paging) => Promise<Page<PaymentSummary>>;
  readonly detail: (query: { readonly id: string }) => Promise<PaymentDetail>;
  /** The payments of an order, newest first. `id` is a reference, unless the platform has `orders.referencesOf`. */
  readonly order: (query: { readonly id: string }) => Promise<readonly PaymentDetail[]>;
  /** Of the open reviews. Cheap enough to poll. */
  readonly count: () => Promise<ReviewCount>;
  /** The open ones, newest first. */
  readonly reviews: (query?: Paging) => Promise<Page<ReviewCase>>;
  /** Default: the last 30 days. At most 366. */
  readonly overview: (query?: Dates) => Promise<Overview>;
  readonly export: (query: ExportQuery) => Promise<ExportFile>;
  /** Waits up to 20 seconds for the order to follow. After an error, try again with the same `key`. */
  readonly act: (input: ActInput) => Promise<ActionResult>;
}

/** Why a call failed. The handler answers with `{ error: Problem }`. */
export interface Problem {
  readonly status: number;
  readonly code: string;
  /** For the admin, in their language. */
  readonly message: string;
}
