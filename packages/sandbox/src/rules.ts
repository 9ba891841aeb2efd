import { Refusal } from "./refusal.ts";

/** Turns a part of a JSON body into a typed value, or refuses the request with the path of what is wrong. */
export type Rule<Value> = (value: unknown, path: string) => Value;

export interface Properties {
  required: <Value>(name: string, rule: Rule<Value>) => Value;
  optional: <Value>(name: string, rule: Rule<Value>) => Value | undefined;
  /** A discriminator, which has to come first: some servers pick the type before they read on. */
  kind: <Kind extends string>(name: string, kinds: readonly Kind[]) => Kind;
}

export function invalid(path: string, problem: string): Refusal {
  return new Refusal(400, `${path} ${problem}`);
}

/** A property that `read` does not ask for is refused, so a misspelt optional one cannot pass unseen. */
export function object<Value>(read: (properties: Properties) => Value): Rule<Value> {
  return (value, path) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) throw invalid(path, "must be an object");
    const unread = new Map<string, unknown>(Object.entries(value));

    const required: Properties["required"] = (name, rule) => {
      const property = unread.get(name);
      if (!unread.delete(name)) throw invalid(`${path}.${name}`, "is required");
      return rule(property, `${path}.${name}`);
    };
    const result = read({
      required,
      optional: (name, rule) => (unread.has(name) ? required(name, rule) : undefined),
      kind(name, kinds) {
        const kind = required(name, oneOf(kinds));
        if (Object.keys(value)[0] !== name) throw invalid(`${path}.${name}`, "must be the first property");
        return kind;
      },
    });

    const [unknown] = unread.keys();
    if (unknown !== undefined) throw invalid(`${path}.${unknown}`, "is not a known property");
    return result;
  };
}

export function list<Item>(rule: Rule<Item>, least: number, most: number = Infinity): Rule<Item[]> {
  return (value, path) => {
    if (!Array.isArray(value)) throw invalid(path, "must be an array");
    if (value.length < least) throw invalid(path, `must have at least ${least} entries`);
    if (value.length > most) throw invalid(path, `must have at most ${most} entries`);
    return value.map((item: unknown, index) => rule(item, `${path}[${index}]`));
  };
}

export function text(most: number = Infinity): Rule<string> {
  return (value, path) => {
    if (typeof value !== "string" || value.trim() === "") throw invalid(path, "must be a string that is not blank");
    if (value.length > most) throw invalid(path, `must have at most ${most} characters`);
    return value;
  };
}

export function textThat(fits: (text: string) => boolean, problem: string): Rule<string> {
  return (value, path) => {
    if (typeof value !== "string" || !fits(value)) throw invalid(path, problem);
    return value;
  };
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Rule<Choice> {
  return (value, path) => {
    const choice = choices.find((candidate) => candidate === value);
    if (choice === undefined) throw invalid(path, `must be one of ${choices.join(", ")}`);
    return choice;
  };
}

export function aboveZero(rule: Rule<number>): Rule<number> {
  return (value, path) => {
    const number = rule(value, path);
    if (number <= 0) throw invalid(path, "must be above zero");
    return number;
  };
}

export const country: Rule<string> = textThat((code) => /^[A-Z]{2}$/.test(code), "must be a two-letter country code");
