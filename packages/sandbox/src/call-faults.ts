import { FaultQueue } from "./fault-queue.ts";

/** What can go wrong with any call to a JSON API. */
export const CALL_FAULTS = ["drop_request", "drop_reply", "http_error", "delay"] as const;

const MAX_DELAY_MS = 2 ** 31 - 1;

interface CallFault {
  readonly fault: string;
  readonly call?: string;
  readonly times?: number;
  readonly status?: number;
  readonly retryAfter?: string;
  readonly acts?: boolean;
  readonly delayMs?: number;
}

/** What one gateway can be asked for. */
interface Rules {
  readonly faults: readonly string[];
  readonly calls: readonly string[];
  /** Whether the gateway can put an error in a reply of status 200. */
  readonly errsWith200: boolean;
}

function findProblem(
  { fault, call, status, retryAfter, acts, delayMs }: CallFault,
  { faults, calls, errsWith200 }: Rules,
): string | undefined {
  if (!faults.includes(fault)) return `fault must be one of ${faults.join(", ")}`;
  if (call !== undefined && !calls.includes(call)) return `call must be one of ${calls.join(", ")}`;
  const errors = faults.filter((name) => name.endsWith("_error"));
  if ((status ?? retryAfter ?? acts) !== undefined && !errors.includes(fault)) {
    return `acts and the reply's details go with ${errors.join(" or ")}`;
  }
  const isError = status === undefined || (Number.isInteger(status) && status >= 400 && status <= 599);
  if (!isError && !(errsWith200 && status === 200))
    return `status must be ${errsWith200 ? "200, or " : ""}from 400 to 599`;
  if (fault === "delay" && delayMs === undefined) return "delay needs delayMs";
  if (delayMs !== undefined && !(delayMs >= 0 && delayMs <= MAX_DELAY_MS))
    return `delayMs must be from 0 to ${MAX_DELAY_MS}`;
  return undefined;
}

/** The faults that wait for the calls to one gateway. */
export class CallFaults<Fault extends CallFault> {
  readonly #queue = new FaultQueue<Fault>();
  readonly #rules: Rules;

  constructor(rules: Rules) {
    this.#rules = rules;
  }

  readonly inject = (fault: Fault): void => {
    const problem = findProblem(fault, this.#rules);
    if (problem !== undefined) throw new TypeError(`inject: ${problem}.`);
    this.#queue.add({ ...fault }, fault.times);
  };

  readonly clear = (): void => {
    this.#queue.clear();
  };

  take(name: string): Fault | undefined {
    return this.#queue.take(({ call = name }) => call === name);
  }
}

/** Whether the gateway carries the request out, whatever then becomes of its reply. */
export function letsAct(fault: CallFault | undefined): boolean {
  return fault === undefined || fault.acts === true || fault.fault === "drop_reply" || fault.fault === "delay";
}
