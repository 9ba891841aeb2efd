/** Faults that wait for a request to strike, oldest first. */
export class FaultQueue<Fault> {
  #waiting: { fault: Fault; left: number }[] = [];

  add(fault: Fault, times: number = 1): void {
    if (times !== Infinity && !(Number.isInteger(times) && times > 0)) {
      throw new TypeError(`times must be a positive whole number or Infinity, not ${times}.`);
    }
    this.#waiting.push({ fault, left: times });
  }

  /** Spends one use of the oldest fault that fits. */
  take(fits: (fault: Fault) => boolean): Fault | undefined {
    const entry = this.#waiting.find(({ fault }) => fits(fault));
    if (entry === undefined) return undefined;
    entry.left -= 1;
    this.#waiting = this.#waiting.filter(({ left }) => left > 0);
    return entry.fault;
  }

  clear(): void {
    this.#waiting = [];
  }
}
