import { readFileSync, writeFileSync } from "node:fs";
import type { z } from "zod";

// One JSON value a line, which keeps a fixture small and its diff readable.

export function writeLines(path: string, values: readonly unknown[]): void {
  writeFileSync(path, values.map((value) => `${JSON.stringify(value)}\n`).join(""));
}

export function readLines<Value>(path: string, schema: z.ZodType<Value>): Value[] {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.map((line) => schema.parse(JSON.parse(line)));
}
