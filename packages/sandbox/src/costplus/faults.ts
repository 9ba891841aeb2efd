import { CALL_FAULTS, CallFaults } from "../call-faults.ts";
import { type CostplusCall, ROUTES } from "./calls.ts";

export interface CostplusFault {
  fault: (typeof CALL_FAULTS)[number];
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

export function newFaults(): CallFaults<CostplusFault> {
  return new CallFaults({ faults: CALL_FAULTS, calls: ROUTES.map(({ call }) => call), errsWith200: true });
}
