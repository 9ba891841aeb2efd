import { DAY, HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { Dice } from "./dice.ts";
import { type Counts, type Happening, count } from "./happenings.ts";
import { Timeline } from "./timeline.ts";

const EPOCH = Date.UTC(2027, 0, 1);
/** Faults strike for this long. What is left of the world's life is for all to come to rest. */
export const STORM_MS: number = 30 * HOUR;
/** Past the last thing that time alone brings about: the erasure of a payer, 180 days after a transfer. */
const LIFE_MS = 250 * DAY;

export interface Line {
  readonly age: number;
  /** The order that it concerns, where that is known. */
  readonly reference: string | undefined;
  readonly text: string;
}

/** When `reconcile` runs. It is far rarer than in a shop, which saves time and is harder on the product. */
function schedule(dice: Dice): number[] {
  const ticks: number[] = [];
  for (let age = dice.between(MINUTE, 2 * MINUTE); age < LIFE_MS;) {
    ticks.push(age);
    const gap = age < STORM_MS + 10 * HOUR ? Math.min(age * 0.7, 5 * HOUR) : age;
    age += Math.round(gap * (0.8 + dice.next() * 0.4));
  }
  return [...ticks, LIFE_MS, LIFE_MS + DAY];
}

/** A world's time, chance and memory. */
export class Stage {
  readonly dice: Dice;
  readonly time: Timeline;
  readonly ticks: readonly number[];
  readonly counts: Counts = new Map();
  readonly lines: Line[] = [];
  /** Some worlds have none of a kind of fault and some have much, as each kind can hide what another would show. */
  readonly #weather: Readonly<Record<"calls" | "notifications" | "onChange" | "writes", number>>;

  constructor(seed: number) {
    const dice = new Dice(seed, "world");
    const strength = (): number => dice.pick([0, 0.5, 1, 1, 2.5]);
    this.dice = dice;
    this.time = new Timeline(EPOCH + dice.between(0, 365 * DAY));
    this.ticks = schedule(dice);
    this.#weather = { calls: strength(), notifications: strength(), onChange: strength(), writes: strength() };
  }

  strikes(kind: "calls" | "notifications" | "onChange" | "writes", probability: number): boolean {
    return this.time.age < STORM_MS && this.dice.chance(probability * this.#weather[kind]);
  }

  tell(reference: string | undefined, text: string): void {
    this.lines.push({ age: this.time.age, reference, text });
  }

  note(happening: Happening, reference?: string, detail?: string): void {
    count(this.counts, happening);
    this.tell(reference, detail === undefined ? happening : `${happening}: ${detail}`);
  }

  /** Lets time pass. A wait often ends just as `reconcile` runs, or the two would hardly ever race. */
  wait(leastMs: number, mostMs: number): Promise<void> {
    const { dice, time } = this;
    const tick = this.ticks.find((at) => at >= time.age + leastMs && at <= time.age + mostMs);
    const races = tick !== undefined && dice.chance(0.3);
    return time.sleep(races ? tick - time.age + dice.between(-0.2 * SECOND, 0.4 * SECOND) : dice.span(leastMs, mostMs));
  }
}
