/** Allows so many uses in any stretch of time, in this process. */
export class Allowance {
  readonly #uses: number[] = [];
  readonly #most: number;
  readonly #withinMs: number;

  constructor(most: number, withinMs: number) {
    this.#most = most;
    this.#withinMs = withinMs;
  }

  /** Counts a use and gives true, or gives false if there is none left. */
  take(now: number): boolean {
    while ((this.#uses[0] ?? Infinity) <= now - this.#withinMs) this.#uses.shift();
    if (this.#uses.length >= this.#most) return false;
    this.#uses.push(now);
    return true;
  }
}
