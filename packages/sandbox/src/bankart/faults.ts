import { FaultQueue } from "../fault-queue.ts";
import { OPERATIONS } from "./request.ts";

const CALLS = [...OPERATIONS, "status"] as const;
const ON_ANY_CALL = ["drop_reply", "drop_request", "http_error", "rate_limit"] as const;
const ON_TRANSACTIONS = ["callback_first", "decline", "pending", "challenge", "html"] as const;

export type Call = (typeof CALLS)[number];

export interface BankartFault {
  /**
   * "drop_reply" acts first; "drop_request", "http_error" and "rate_limit" do not. "callback_first" waits
   * for the callback's answer before it replies. "pending" leaves the transaction for `settle`. "challenge" sends a
   * shopper with a token or a stored card to 3-D Secure. "html" gives a page in place of a redirect.
   */
  readonly fault: (typeof ON_ANY_CALL)[number] | (typeof ON_TRANSACTIONS)[number];
  /** By default, the next call that the fault can apply to. */
  readonly call?: Call;
  /** Strike only this connector, by its API key. */
  readonly merchant?: string;
  /** 1 by default; `Infinity` lasts until `clearFaults`. */
  readonly times?: number;
  /** For "http_error": the status, 500 by default, and whether Bankart acts before it. */
  readonly status?: number;
  readonly acts?: boolean;
  /** For "decline". Default: 2003. */
  readonly code?: number;
  readonly doNotResubmit?: boolean;
  readonly adviceCode?: "01" | "02" | "03";
}

export class Faults {
  readonly #queue = new FaultQueue<BankartFault>();

  inject(fault: BankartFault): void {
    const names = [...ON_ANY_CALL, ...(fault.call === "status" ? [] : ON_TRANSACTIONS)];
    if (!names.includes(fault.fault)) throw new TypeError(`inject: fault must be one of ${names.join(", ")}.`);
    if (fault.call !== undefined && !CALLS.includes(fault.call)) {
      throw new TypeError(`inject: call must be one of ${CALLS.join(", ")}.`);
    }
    this.#queue.add({ ...fault }, fault.times);
  }

  clear(): void {
    this.#queue.clear();
  }

  take(call: Call, apiKey: string): BankartFault | undefined {
    return this.#queue.take(
      (waiting) =>
        (waiting.call ?? call) === call &&
        (waiting.merchant ?? apiKey) === apiKey &&
        (call !== "status" || ON_ANY_CALL.some((name) => name === waiting.fault)),
    );
  }
}
