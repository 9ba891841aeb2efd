import { CALLS, isCall, type ComfinoCall } from "./calls.ts";

const FAULTS = ["drop_request", "drop_reply", "http_error", "delay"] as const;

export interface ComfinoFault {
  fault: (typeof FAULTS)[number];
  /** Strike only this call. By default, the next. */
  call?: ComfinoCall;
  /** 1 by default; `Infinity` lasts until `clearFaults`. Stotinka's client tries a call three times. */
  times?: number;
  /** For `http_error`: 503 by default. */
  status?: number;
  /** For `http_error`: the `Retry-After` header. */
  retryAfter?: string;
  /** For `http_error`: Comfino carries the request out, and the error takes the place of its reply. */
  acts?: boolean;
  /** Real time, for `delay` (required). */
  delayMs?: number;
}

export function letsComfinoAct({ fault, acts = false }: ComfinoFault): boolean {
  return acts || fault === "drop_reply" || fault === "delay";
}

export function problemWith({ fault, call, status, retryAfter, acts, delayMs }: ComfinoFault): string | undefined {
  if (!FAULTS.includes(fault)) return `fault must be one of ${FAULTS.join(", ")}`;
  if (call !== undefined && !isCall(call)) return `call must be one of ${Object.keys(CALLS).join(", ")}`;
  if ((status ?? retryAfter ?? acts) !== undefined && fault !== "http_error") {
    return "status, retryAfter and acts go with http_error";
  }
  if (status !== undefined && !(Number.isInteger(status) && status >= 400 && status <= 599)) {
    return "status must be from 400 to 599";
  }
  if (fault === "delay" && !(delayMs !== undefined && delayMs >= 0 && delayMs < 2 ** 31)) {
    return "delay needs delayMs, from 0 to 2147483647";
  }
  return undefined;
}
