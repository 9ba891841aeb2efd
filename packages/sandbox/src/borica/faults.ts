import { FaultQueue } from "../fault-queue.ts";
import { parseReturnFault, RETURN_FAULTS } from "../return-faults.ts";
import { ACTION, RC, resultOf, type Result } from "./codes.ts";
import { isAttempt, kindOf, KINDS, type Fields, type RequestKind } from "./types.ts";

const FAULTS = [...RETURN_FAULTS, "drop_reply", "drop_request", "html_error", "decline", "delay"] as const;

type FaultName = (typeof FAULTS)[number];

export interface BoricaFault {
  fault: FaultName;
  /** Strike only this type of request. By default, the next that the fault can apply to. */
  call?: RequestKind;
  /** Strike only this ORDER. */
  order?: string;
  /** 1 by default; `Infinity` lasts until `clearFaults`. */
  times?: number;
  /** For `decline` (05 by default, -17 for a status check) and `html_error` (-48). */
  rc?: string;
  /** For `decline`, in place of the ACTION that goes with `rc`: `21` makes a soft decline. */
  action?: string;
  /** Real time, for `delay` (required) and `late_return` (5000 by default). */
  delayMs?: number;
}

export class Faults {
  readonly #queue = new FaultQueue<BoricaFault>();

  inject(fault: BoricaFault): void {
    const problem = findProblem(fault);
    if (problem) throw new TypeError(`inject: ${problem}.`);
    this.#queue.add({ ...fault }, fault.times);
  }

  clear(): void {
    this.#queue.clear();
  }

  take(names: readonly FaultName[], request: Fields): BoricaFault | undefined {
    const kind = kindOf(request.TRTYPE);
    return this.#queue.take(({ fault, call, order }) => {
      if (!names.includes(fault) || (order !== undefined && order !== request.ORDER)) return false;
      // A status check in the background must not use up a decline that was meant for money.
      return call === undefined ? !(fault === "decline" && kind === "status") : call === kind;
    });
  }

  takeDecline(request: Fields): Result | undefined {
    const decline = this.take(["decline"], request);
    if (!decline) return undefined;
    const { action, rc } = resultOf(decline.rc ?? (decline.call === "status" ? RC.accessDenied : RC.doNotHonour));
    return { action: decline.action ?? action, rc };
  }
}

function findProblem({ fault, call, order, rc, action, delayMs }: BoricaFault): string | undefined {
  if (!FAULTS.includes(fault)) return `fault must be one of ${FAULTS.join(", ")}`;
  if (call !== undefined && !KINDS.includes(call)) return `call must be one of ${KINDS.join(", ")}`;
  if (call !== undefined && parseReturnFault(fault) && !isAttempt(call)) return `${fault} needs a sale or authorize`;
  if (order !== undefined && !(typeof order === "string" && /^\d{6}$/.test(order))) {
    return "order must be a string of 6 digits";
  }
  if (rc !== undefined && (!/^(-\d\d?|[0-9A-Z]{2})$/.test(rc) || rc === RC.approved)) {
    return "rc must be a code other than 00, such as 05 or -19";
  }
  if (call === "status" && rc?.startsWith("-") === false) return "a status check can only fail with a negative rc";
  if (action !== undefined && (!/^\d\d?$/.test(action) || action === ACTION.completed)) {
    return "action must be a code other than 0, such as 21";
  }
  if (fault === "delay" && delayMs === undefined) return "delay needs delayMs";
  if (delayMs !== undefined && !(delayMs >= 0 && delayMs < 2 ** 31)) return "delayMs must be from 0 to 2147483647";
  return undefined;
}
