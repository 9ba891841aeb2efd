export const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

export interface SandboxClock {
  /** Works unbound, so the shop under test can be given the same clock. */
  readonly now: () => Date;
  readonly advance: (ms: number) => void;
}

export function createClock(base: () => Date = (): Date => new Date()): SandboxClock {
  let offset = 0;
  return {
    now: (): Date => new Date(base().getTime() + offset),
    advance(ms: number): void {
      if (!Number.isFinite(ms)) throw new TypeError(`clock.advance takes a number of milliseconds, not ${ms}.`);
      offset += ms;
    },
  };
}
