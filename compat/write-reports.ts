// `npm run compat:reports`: rewrites the report of each package whose change a pending changeset announces.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { announcedPackages } from "./reporting/changesets.ts";
import { ROOT } from "./reporting/packages.ts";
import { makeReports } from "./reporting/reports.ts";

const announced = announcedPackages();
for (const { name, path, text } of await makeReports()) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) continue;
  if (announced.has(name)) {
    writeFileSync(path, text);
    console.log(`Rewrote ${relative(ROOT, path)}. Check that a changeset tells of all that its diff shows.`);
  } else {
    console.error(`${name} has changed, but no changeset names it. Run \`npx changeset\`, and then this again.`);
    process.exitCode = 1;
  }
}
