import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";

export const ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export interface Package {
  readonly name: string;
  /** Its name under `packages/`. */
  readonly folder: string;
  /** What users may import, such as "@stotinka/core/borica". */
  readonly entries: readonly string[];
  readonly programs: readonly string[];
}

const manifestSchema = z.object({
  name: z.string(),
  private: z.boolean().optional(),
  exports: z.union([z.string(), z.record(z.string(), z.unknown())]).default({}),
  bin: z.record(z.string(), z.string()).default({}),
});

export function publishedPackages(): Package[] {
  return readdirSync(join(ROOT, "packages")).flatMap((folder) => {
    const manifest = manifestSchema.parse(
      JSON.parse(readFileSync(join(ROOT, "packages", folder, "package.json"), "utf8")),
    );
    if (manifest.private === true) return [];
    const entries = (typeof manifest.exports === "string" ? ["."] : Object.keys(manifest.exports))
      .filter((path) => !/^\.\/(internal\b|package\.json)/.test(path))
      .map((path) => manifest.name + path.slice(1));
    return [{ name: manifest.name, folder, entries: entries.sort(), programs: Object.keys(manifest.bin) }];
  });
}
