/** Allows so many uses in any stretch of time, in this process. */
export class Allowance {
  #uses: number[] = [];
  readonly #most: number;
  readonly #withinMs: number;

  constructor(most: number, withinMs: number) {
    this.#most = most;
    this.#withinMs = withinMs;
  }

  /** How long it is until there is a use again, or 0 if there is one now. */
  waitMs(now: number): number {
    // In both directions, or a clock that is set back would lock everyone out until it had caught up.
    this.#uses = this.#uses.filter((at) => Math.abs(now - at) < this.#withinMs);
    return this.#uses.length < this.#most ? 0 : Math.min(...this.#uses) + this.#withinMs - now;
  }

  /** Counts a use and gives true, or gives false if there is none left. */
  take(now: number): boolean {
    if (this.waitMs(now) > 0) return false;
    this.#uses.push(now);
    return true;
  }
}

const MAX_KEYS = 5000;

/** State for each of many keys, in bounded memory: the key that has been idle longest is forgotten first. */
export function perKey<State extends object>(create: () => State): (key: string) => State {
  const states = new Map<string, State>();
  return (key) => {
    const state = states.get(key) ?? create();
    states.delete(key);
    states.set(key, state);
    if (states.size > MAX_KEYS) states.delete(states.keys().next().value ?? key);
    return state;
  };
}
