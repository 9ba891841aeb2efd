import { StotinkaError } from "./errors.ts";

/** Epoch milliseconds by the option `now`, if it is set. `subject` names the options in errors. */
export function clockOf(now: (() => Date) | undefined, subject: string): () => number {
  return () => {
    const time = now === undefined ? Date.now() : Number(now());
    if (Number.isFinite(time)) return time;
    throw new StotinkaError("invalid_config", `${subject}.now must return a valid Date.`);
  };
}
