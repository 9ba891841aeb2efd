import { CALL_FAULTS, CallFaults } from "../call-faults.ts";
import { CALLS, type ComfinoCall } from "./calls.ts";

export interface ComfinoFault {
  fault: (typeof CALL_FAULTS)[number];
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

export function newFaults(): CallFaults<ComfinoFault> {
  return new CallFaults({ faults: CALL_FAULTS, calls: Object.keys(CALLS), errsWith200: false });
}
