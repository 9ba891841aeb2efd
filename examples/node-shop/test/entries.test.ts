import { execFile } from "node:child_process";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const { exports } = createRequire(import.meta.url)("@stotinka/core/package.json");
const entries = Object.keys(exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `@stotinka/core${path.slice(1)}`);

async function namesOf(type: string, load: string) {
  const args = [`--input-type=${type}`, "--eval", `console.log(Object.keys(${load}).sort().join())`];
  return (await promisify(execFile)(process.execPath, args, { cwd: import.meta.dirname })).stdout.trim();
}

// The build shares chunks between entries, so one can come to depend on another having been loaded first.
test.each(entries)("the built %s loads alone, by import and by require", async (entry) => {
  const imported = await namesOf("module", `await import("${entry}")`);
  expect(imported).not.toBe("");
  expect(await namesOf("commonjs", `require("${entry}")`)).toBe(imported);
});
