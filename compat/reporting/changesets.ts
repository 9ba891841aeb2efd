import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./packages.ts";

/** The packages that the pending changesets name. */
export function announcedPackages(): Set<string> {
  const folder = join(ROOT, ".changeset");
  const heads = readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => readFileSync(join(folder, name), "utf8").split("---")[1] ?? "");
  return new Set(heads.join("\n").match(/@stotinka\/[\w-]+/g));
}
