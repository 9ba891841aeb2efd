import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";

/**
 * Makes the ids that the sandbox invents, such as an RRN or a token, follow from a step's number. They are in the stored
 * rows, so a later sandbox must come to the same ones. The product's own chance is left alone.
 */
export function fixSandboxChance(): { beginStep(step: number): void; release(): void } {
  const real = { randomBytes: crypto.randomBytes, randomInt: crypto.randomInt, randomUUID: crypto.randomUUID };
  let step = -1;
  const draws = new Map<number, number>();

  // One count for each size, so that a new kind of id shifts no other.
  function bytes(size: number): Buffer {
    const count = (draws.get(size) ?? 0) + 1;
    draws.set(size, count);
    return crypto.createHash("shake256", { outputLength: size }).update(`${step} ${size} ${count}`).digest();
  }

  function forSandbox<Args extends unknown[]>(
    fixed: (...args: Args) => unknown,
    usual: (...args: never) => unknown,
  ): (...args: Args) => unknown {
    return (...args): unknown => {
      const caller = new Error().stack?.split("\n")[2] ?? "";
      return /[\\/]sandbox[\\/]src[\\/]/.test(caller) ? fixed(...args) : Reflect.apply(usual, crypto, args);
    };
  }

  Object.assign(crypto, {
    randomBytes: forSandbox(bytes, real.randomBytes),
    randomInt: forSandbox((below: number) => bytes(6).readUIntBE(0, 6) % below, real.randomInt),
    randomUUID: forSandbox(
      () =>
        bytes(15)
          .toString("hex")
          .replace(/^(.{8})(.{4})(.{3})(.{3})/, "$1-$2-4$3-8$4-"),
      real.randomUUID,
    ),
  });
  syncBuiltinESMExports();

  return {
    beginStep(next): void {
      step = next;
      draws.clear();
    },
    release(): void {
      Object.assign(crypto, real);
      syncBuiltinESMExports();
    },
  };
}
