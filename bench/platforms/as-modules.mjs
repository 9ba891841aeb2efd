/**
 * The plugins are CommonJS packages, and their tests' boot code is ES modules, which only vitest knows.
 *
 * @type {import("node:module").ResolveHook}
 */
export const resolve = (specifier, context, next) => {
  const url = specifier.startsWith(".") ? new URL(specifier, context.parentURL).href : "";
  return url.includes("-plugin/test/support/")
    ? { url, format: "module", shortCircuit: true }
    : next(specifier, context);
};
