import { readFile, rm, symlink } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { ROOT } from "../../../scripts/run.mjs";
import { Project } from "../project.ts";

const NEEDED = ["packages/core", "packages/sandbox", "packages/testing"];

/** Runs the core's tests in a clone of the last commit, on the other Node. */
export async function coreTests(path: string, node: NodeJS.ProcessEnv): Promise<void> {
  const clone = await Project.open(join(path, "clone"), node);
  await clone.run('git -C "$CHECKOUT" archive HEAD | tar -xf -', { CHECKOUT: ROOT });
  // The gateways' test vectors are looked for beside the checkout.
  await rm(join(path, "shared"), { force: true });
  await symlink(join(ROOT, "../shared"), join(path, "shared"));

  // The lock file still decides the versions, and Medusa and Vendure stay out.
  const manifest = z.looseObject({}).parse(JSON.parse(await readFile(join(clone.path, "package.json"), "utf8")));
  await clone.write("package.json", JSON.stringify({ ...manifest, workspaces: NEEDED, peerDependencies: {} }));
  await clone.run("npm install --package-lock-only");
  // As `npm test` would, which also picks the SQLite driver for this Node.
  await clone.run(`node --eval 'import("./scripts/install.mjs").then(({ install }) => install())'`);
  const output = await clone.run("npx vitest run --reporter=dot packages/core/", { NO_COLOR: "1" });
  console.log(/^ +Tests .+/m.exec(output)?.[0].trim());
}
