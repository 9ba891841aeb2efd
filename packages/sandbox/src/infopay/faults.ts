import { CALL_FAULTS, CallFaults } from "../call-faults.ts";
import { CALLS, type InfopayCall } from "./paths.ts";

const FAULTS = [...CALL_FAULTS, "html_error"] as const;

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

export function newFaults(): CallFaults<InfopayFault> {
  return new CallFaults({ faults: FAULTS, calls: Object.keys(CALLS), errsWith200: true });
}
