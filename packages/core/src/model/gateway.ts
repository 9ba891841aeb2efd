import type { Redacted } from "../base/redact.ts";
import type { Account } from "./account.ts";
import type { CardFacts, Choice, Choices, Offer } from "./choices.ts";
import type { Customer } from "./customer.ts";
import type { Invoicing } from "./invoice.ts";
import type {
  Details,
  FollowUpKind,
  Line,
  Locale,
  OperationKind,
  OperationState,
  Payer,
  Reason,
  ReportedKind,
  TransferInstructions,
} from "./records.ts";
import type { Statement } from "./statement.ts";

/**
 * The inside of an account, which is between it and the engine. It translates; the engine decides, stores and schedules.
 * A gateway keeps no state about payments, and its secrets stay in closures or private fields.
 */
export interface Gateway extends Account {
  readonly capabilities: Capabilities;
  /** Set if its money can be seen on the merchant's account. */
  readonly statement?: Statement | undefined;
  /** Set if each paid payment gets an invoice. */
  readonly invoicing?: Invoicing | undefined;
  /** The certificates that it cannot work without, so that a person is warned before one ends. */
  readonly certificates?: readonly { readonly name: string; readonly expiresAt: number }[] | undefined;

  /** Throws if this payment could never be attempted, so that the shop hears of it before the shopper does. */
  check(payment: GatewayPayment): void;

  /** Makes an operation's identifiers, which are stored before anything is sent. No I/O; a throw refuses it. */
  prepare(draft: OperationDraft): Prepared;

  /** Opens an attempt, and says how the shopper gets there. */
  begin(call: AttemptCall): Promise<Handoff>;

  /** Sends a capture, void or refund, once. A throw leaves it pending. */
  send(call: GatewayCall): Promise<Outcome>;

  /** Asks what became of an operation. A throw leaves it pending. */
  ask(call: GatewayCall): Promise<Outcome>;

  /**
   * Reads a return or a notification that seems to be about this operation. Throws unless it is genuine and ours:
   * `invalid_signature` is answered with a 401, `invalid_input` with a 400, and any other error with a 503.
   */
  read(message: InboundMessage, call: GatewayCall): Promise<Outcome>;

  /**
   * Checks a notification that names no operation of ours, and throws as `read` does. Gives ids or lookups of the
   * operations that it may be about, for which it may ask the gateway. If none is ours, the message is acknowledged.
   */
  trace?(message: InboundMessage, now: number): Promise<readonly string[]>;

  /** What to ask the shopper before an attempt. */
  choices?(payment: GatewayPayment, now: number): Promise<Choices>;

  /** Set if product pages may show offers. The engine caches them. */
  offers?(query: { readonly amount: number; readonly currency: string; readonly locale: Locale }): Promise<Offer[]>;

  /**
   * Takes the place of `ask` for a pending attempt that nobody wants any more, and ends it at the gateway. It must be
   * safe to repeat, and must not undo an attempt that has already succeeded: that is its outcome.
   */
  withdraw?(call: GatewayCall): Promise<Outcome>;

  /** Set if cards are stored. Deletes one, and must be safe to repeat. After a throw it is called again later. */
  forgetCard?(card: { readonly id: string; readonly token: string }, now: number): Promise<void>;

  /** Asks the gateway one harmless question, and explains the answer. It never throws. */
  diagnose?(now: number): Promise<Diagnosis[]>;
}

export interface Diagnosis {
  readonly state: "ok" | "warning" | "fault";
  /** What was found and, unless all is well, what to do. */
  readonly message: string;
}

export interface Capabilities {
  /** Absent: any. */
  readonly currencies?: readonly string[];
  /** What is absent cannot be done. Manual capture needs `capture`. */
  readonly followUps: Readonly<Partial<Record<FollowUpKind, FollowUpRules>>>;
  /** Why a follow-up is absent and what to do instead, where the gateway has more to say than that it has none. */
  readonly refusals?: Readonly<Partial<Record<FollowUpKind, string>>>;
  /** Set if a link or instructions stay payable once made: simultaneous visits then wait for one, and share it. */
  readonly oneLiveAttempt?: boolean;
  /** How long a hold can be counted on. */
  readonly holdMs?: number;
  /** How long after an operation was sent it is asked about. If it is still pending then, a person has to find out. */
  readonly askForMs: number;
  /** Set if answers can be trusted past `askForMs`: one more question then comes before the review, and one after each hint. */
  readonly remembers?: boolean;
  /** The least time between two questions about one operation. */
  readonly askGapMs: number;
  /** Where the pay page's form may post, and where card fields may load from. */
  readonly origins: readonly string[];
  /** Set if the gateway sends notifications: the body of the 200 that acknowledges one. */
  readonly acknowledgement?: string;
  /** Set if a hint about an attempt that has succeeded is worth a question, whose answer may have `reported`. */
  readonly askAfterSuccess?: boolean;
  /** Set if a sale can be voided for as long as the gateway has not paid it out. */
  readonly voidsSales?: boolean;
  /** Set if attempts need a number from the ledger. A follow-up carries its parent's. */
  readonly numbers?: NumberRules;
}

export interface FollowUpRules {
  /** Whether an amount below the whole is allowed. */
  readonly partial: boolean;
  /** For each parent operation. "one": a single request, even if it fails. "one_success": until one succeeds. */
  readonly tries: "one" | "one_success" | "many";
  /** Counted from the parent operation. */
  readonly withinMs?: number;
}

/** Numbers are unique among all accounts with the same gateway, environment and merchant. */
export interface NumberRules {
  readonly first: number;
  readonly last: number;
  /** How long after it was sent a finished operation keeps its number out of use. */
  readonly keepMs: Readonly<Record<"succeeded" | "failed", number>>;
}

export interface GatewayPayment {
  readonly reference: string;
  readonly amount: number;
  readonly currency: string;
  readonly description: string;
  readonly locale: Locale;
  /** Erased once the payment can take no more attempts, and no invoice needs it. */
  readonly customer: Customer | null;
  readonly lines: readonly Line[] | null;
  readonly expiresAt: number;
  readonly capture: "automatic" | "manual";
  /** False rules out Apple Pay, Google Pay and their like. */
  readonly wallets: boolean;
}

export interface OperationDraft {
  readonly id: string;
  readonly kind: OperationKind;
  readonly amount: number;
  readonly currency: string;
  readonly number: number | null;
  /** What a follow-up acts on: the authorisation for a capture or void, the sale or the capture for a refund. */
  readonly parent: GatewayOperation | null;
}

export interface Prepared {
  /** What a person quotes to the gateway or the bank. */
  readonly gatewayReference?: string;
  /** An unguessable value that the gateway's messages about this operation carry as a field. Default: its id. */
  readonly lookup?: string;
  readonly details?: Details;
}

export interface GatewayOperation {
  readonly id: string;
  readonly kind: OperationKind;
  readonly state: OperationState;
  readonly parentId: string | null;
  readonly amount: number;
  readonly currency: string;
  readonly gatewayReference: string | null;
  readonly lookup: string;
  readonly details: Details;
  /** Known once a statement has shown it, and for as long as it is kept. */
  readonly payer?: Payer | null;
  /** Epoch milliseconds. Sign with this time, so that deadlines counted from it hold. */
  readonly sentAt: number;
}

export interface GatewayCall {
  readonly payment: GatewayPayment;
  readonly operation: GatewayOperation;
  readonly parent: GatewayOperation | null;
  /** The attempt that this operation is or follows from, and then all else that follows from it, oldest first. */
  readonly family: readonly GatewayOperation[];
  /** Epoch milliseconds when this call began. */
  readonly now: number;
  /** Adds a message to the journal. It is kept also when the call then throws. */
  readonly journal: (message: JournalEntry) => void;
}

export interface AttemptCall extends GatewayCall {
  /** Our routes for this attempt, for gateways that take them with each request. */
  readonly returnUrl: string;
  readonly webhookUrl: string;
  readonly choice: Choice;
}

export interface JournalEntry {
  readonly direction: "sent" | "received";
  /** Whether a received message is known to be the gateway's word. */
  readonly verified: boolean;
  readonly fields: Redacted;
}

export type Handoff = Prepared &
  (
    | { readonly type: "form"; readonly url: string; readonly fields: Readonly<Record<string, string>> }
    /** A reload is sent to the same link until `liveUntil`, in epoch milliseconds. */
    | { readonly type: "link"; readonly url: string; readonly liveUntil: number }
    /** Our page shows them, and the shopper confirms. It takes a `statement` to end such an attempt. */
    | { readonly type: "instructions"; readonly instructions: TransferInstructions }
    /** The gateway's own page, which is served in a sandbox that keeps it from our origin. */
    | { readonly type: "html"; readonly html: string }
    /** The gateway answered at once, so the shopper goes nowhere. A refusal to open the attempt is a failed outcome. */
    | { readonly type: "outcome"; readonly outcome: Outcome }
  );

export interface InboundMessage {
  readonly route: "return" | "webhook";
  readonly method: string;
  /** As the sender called it, whatever a proxy made of it. */
  readonly url: URL;
  readonly headers: Headers;
  readonly body: Buffer;
}

/** Money that moved without our asking: in the gateway's portal, or by the shopper's bank. */
export interface Reported {
  readonly kind: FollowUpKind | ReportedKind;
  /** The gateway's own id for it. One that the family already has is a repeat. */
  readonly gatewayReference: string;
  /**
   * What it acts on: an id from the call's `family`, or the `gatewayReference` of an earlier report in the same list. A
   * reversal acts on what was charged back.
   */
  readonly parentId: string;
  readonly amount: number;
  readonly currency: string;
  readonly details?: Details;
  readonly reason?: Reason;
}

interface OutcomeNotes {
  /** Taken whatever the state is. A message that is about nothing else gives them with a plain "pending". */
  readonly reported?: readonly Reported[];
  /** Merged into the operation's details. */
  readonly details?: Details;
  /** The issuer's words for the shopper. Shown once, never stored. */
  readonly notice?: string;
}

/** Whether a message has no verdict, and is only a reason to ask. */
export function isHint(outcome: Outcome | undefined): boolean {
  return outcome?.state === "pending" && outcome.stage === undefined;
}

/** What the gateway's word means for one operation. */
export type Outcome = OutcomeNotes &
  (
    | {
        readonly state: "succeeded";
        /** What the gateway says that it moved, where it says so. */
        readonly moved?: { readonly amount: number; readonly currency: string };
        /** The card that was paid with. The engine keeps it only if the attempt was to store one. */
        readonly card?: CardFacts;
        /** The message lacks something that a question would give, such as the amount. It needs `askAfterSuccess`. */
        readonly askAgain?: boolean;
      }
    | {
        readonly state: "failed";
        readonly reason: Reason;
        /** The gateway has no record of it, so it used up no try. */
        readonly neverArrived?: boolean;
        /** The issuer forbids another try with this card. */
        readonly cardBlocked?: boolean;
      }
    | {
        readonly state: "pending";
        /**
         * "declined": the shopper may try again, though the attempt could still succeed.
         * "processing": a transfer or a decision is under way, so no other attempt should start.
         * Absent: nothing new. A message that is only a hint says this, and the engine then asks.
         */
        readonly stage?: "declined" | "processing";
        readonly reason?: Reason;
        /** Where the merchant must approve it. */
        readonly approvalUrl?: string;
        /** A fault in the request or the set-up, for the operator's log. */
        readonly fault?: string;
        /** An answer that cannot be squared with the operation. Opens `outcome_unknown` with this text. */
        readonly doubt?: string;
        /** The review to open in its place, where the outcome is known and only a person can act on it. */
        readonly doubtCode?: "payment_withdrawn";
      }
  );
