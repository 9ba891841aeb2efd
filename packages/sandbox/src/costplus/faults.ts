import { type CostplusCall, ROUTES } from "./calls.ts";

const FAULTS = ["drop_request", "drop_reply", "http_error", "delay"] as const;

export interface CostplusFault {
  fault: (typeof FAULTS)[number];
  /** Strike only this call. By default, the next. */
  call?: CostplusCall;
  /** 1 by default; `Infinity` lasts until `clearFaults`. */
  times?: number;
  /** For `http_error`: 500 by default. With 200, the error is in the body alone. */
  status?: number;
  /** For `http_error`: the request is carried out, and the error takes the place of its reply. */
  acts?: boolean;
  /** Real time between acting and answering, for `delay`. */
  delayMs?: number;
}

export function letsAct({ fault, acts = false }: CostplusFault): boolean {
  return acts || fault === "drop_reply" || fault === "delay";
}

export function findProblem({ fault, call, status = 500, delayMs = -1 }: CostplusFault): string | undefined {
  const calls = ROUTES.map((route) => route.call);
  if (!FAULTS.includes(fault)) return `fault must be one of ${FAULTS.join(", ")}`;
  if (call !== undefined && !calls.includes(call)) return `call must be one of ${calls.join(", ")}`;
  if (status !== 200 && !(status >= 400 && status <= 599)) return "status must be 200, or from 400 to 599";
  return fault === "delay" && !(delayMs >= 0 && delayMs < 2 ** 31) ? "delay needs delayMs" : undefined;
}
