export function requireWhole(value: number, least: number, name: string): number {
  if (!Number.isSafeInteger(value) || value < least) {
    throw new TypeError(`${name} must be a whole number of at least ${least}, not ${value}.`);
  }
  return value;
}
