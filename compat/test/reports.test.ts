import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { ROOT, publishedPackages } from "../reporting/packages.ts";
import { type Report, makeReports } from "../reporting/reports.ts";

const HOW =
  "The public interface has changed. If you mean it, tell users with `npx changeset`, run `npm run compat:reports`, and commit both";

let reports: Report[];
beforeAll(async () => {
  reports = await makeReports();
});

test("every published package has a report, and no other has", () => {
  expect(readdirSync(join(ROOT, "compat/reports")).sort(), HOW).toEqual(
    reports.map(({ path }) => basename(path)).sort(),
  );
});

test.each(publishedPackages())("$name offers what its report says", ({ name }) => {
  const { path = "", text } = reports.find((report) => report.name === name) ?? {};
  expect(text, HOW).toBe(readFileSync(path, "utf8"));
});
