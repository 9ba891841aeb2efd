import { FaultQueue } from "../fault-queue.ts";
import { CALLS, isCall, type InfopayCall } from "./paths.ts";

const FAULTS = ["drop_request", "drop_reply", "html_error", "http_error", "delay"] as const;

export interface InfopayFault {
  fault: (typeof FAULTS)[number];
  /** Strike only this call. By default, the next to either API, which may be a login. */
  call?: InfopayCall;
  /** 1 by default; `Infinity` lasts until `clearFaults`. */
  times?: number;
  /** For `http_error` (500 by default) and `html_error` (504). */
  status?: number;
  /** For `http_error` and `html_error`: Infopay carries the request out, and the error takes the place of its reply. */
  acts?: boolean;
  /** Real time, for `delay` (required). */
  delayMs?: number;
}

export class Faults {
  readonly #queue = new FaultQueue<InfopayFault>();

  inject(fault: InfopayFault): void {
    const problem = findProblem(fault);
    if (problem) throw new TypeError(`inject: ${problem}.`);
    this.#queue.add({ ...fault }, fault.times);
  }

  clear(): void {
    this.#queue.clear();
  }

  take(name: InfopayCall): InfopayFault | undefined {
    return this.#queue.take(({ call = name }) => call === name);
  }
}

export function letsInfopayAct({ fault, acts = false }: InfopayFault): boolean {
  return acts || fault === "drop_reply" || fault === "delay";
}

function findProblem({ fault, call, status, acts, delayMs }: InfopayFault): string | undefined {
  if (!FAULTS.includes(fault)) return `fault must be one of ${FAULTS.join(", ")}`;
  if (call !== undefined && !isCall(call)) return `call must be one of ${Object.keys(CALLS).join(", ")}`;
  if ((status ?? acts) !== undefined && fault !== "http_error" && fault !== "html_error") {
    return "status and acts go with http_error or html_error";
  }
  if (status !== undefined && !(status === 200 || (Number.isInteger(status) && status >= 400 && status <= 599))) {
    return "status must be 200, or from 400 to 599";
  }
  if (fault === "delay" && delayMs === undefined) return "delay needs delayMs";
  if (delayMs !== undefined && !(delayMs >= 0 && delayMs < 2 ** 31)) return "delayMs must be from 0 to 2147483647";
  return undefined;
}
