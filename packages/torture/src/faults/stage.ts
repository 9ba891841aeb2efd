import { EventEmitter, once } from "node:events";

/** The steps in which money moves or an order is placed. */
const MONEY_STEPS = ["pay", "capture", "refund", "cancel"] as const;
export type Step = (typeof MONEY_STEPS)[number] | "check out" | "open" | "job";

export interface Fault {
  readonly kind: "kill" | "restart" | "crash";
  /** The steps that were being served when it struck, and got no answer. */
  readonly cut: Step[];
}

export function isMoneyStep(step: Step): boolean {
  return MONEY_STEPS.some((each) => each === step);
}

/** For a step whose work goes on in a server after the answer. */
export class CutOff extends Error {}

/** A refused connection never reached a server, so it proves no work in flight. */
function wasCutOff(error: unknown): boolean {
  const code: unknown = error instanceof TypeError && Reflect.get(Object(error.cause), "code");
  return error instanceof CutOff || code === "UND_ERR_SOCKET" || code === "ECONNRESET" || code === "EPIPE";
}

/** Stands between the customers and the store: it holds steps back when told to, and notes which of them a fault cuts off. */
export class Stage {
  readonly faults: Fault[] = [];
  /** Why steps failed, with the count of each reason. */
  readonly failures: Map<string, number> = new Map();
  /** How many of the customers' steps have succeeded. */
  answers: number = 0;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #inFlight = new Set<{ step: Step }>();
  #waiting: { readonly step: Step; readonly go: () => void }[] = [];
  #holds: (step: Step) => boolean = () => false;

  get waitingWithMoney(): number {
    return this.#waiting.filter(({ step }) => isMoneyStep(step)).length;
  }

  get inFlight(): Step[] {
    return [...this.#inFlight].map(({ step }) => step);
  }

  /** Gives nothing if the step failed. */
  async take<Result>(step: Step, work: () => Promise<Result>): Promise<{ result: Result } | undefined> {
    const entry = { step };
    await new Promise<void>((resolve) => {
      const go = (): void => {
        this.#inFlight.add(entry);
        resolve();
      };
      if (this.#holds(step)) this.#waiting.push({ step, go });
      else go();
      this.#changes.emit("change");
    });
    const earlier = this.faults.length;
    try {
      const result = await work();
      if (step !== "job") this.answers++;
      return { result };
    } catch (error) {
      if (this.faults.length > earlier && wasCutOff(error)) this.faults.at(-1)?.cut.push(step);
      else this.#noteFailure(step, error);
      return undefined;
    } finally {
      this.#inFlight.delete(entry);
      this.#changes.emit("change");
    }
  }

  /** Holds these steps back from now on, and lets all others go. */
  hold(holds: (step: Step) => boolean): void {
    this.#holds = holds;
    const freed = this.#waiting.filter(({ step }) => !holds(step));
    this.#waiting = this.#waiting.filter(({ step }) => holds(step));
    for (const { go } of freed) go();
  }

  /** Lets the money step go that has waited longest. */
  releaseOne(): void {
    const first = this.#waiting.find(({ step }) => isMoneyStep(step));
    this.#waiting = this.#waiting.filter((each) => each !== first);
    first?.go();
  }

  async until(holds: () => boolean): Promise<void> {
    const signal = AbortSignal.timeout(5 * 60_000);
    try {
      while (!holds()) await once(this.#changes, "change", { signal });
    } catch {
      throw new Error(`The store has got nowhere in five minutes. Failures: ${JSON.stringify([...this.failures])}`);
    }
  }

  #noteFailure(step: Step, error: unknown): void {
    const reason = `${step}: ${String(error)
      .replace(/\S*\d{4}\S*/g, "…")
      .slice(0, 160)}`;
    this.failures.set(reason, (this.failures.get(reason) ?? 0) + 1);
  }
}
