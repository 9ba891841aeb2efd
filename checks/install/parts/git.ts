import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../../../scripts/run.mjs";
import { snippet } from "../guide.ts";
import { Project } from "../project.ts";
import { payInReadmeShop } from "./library.ts";

/** Installs the checkout's last commit and takes a payment. Gives what npm installed as a tarball, to build it only once. */
export async function installFromGit(path: string): Promise<string> {
  const project = await Project.create(path, {});
  const own = { "file:///path/to/clone": '"$CLONE"' };
  await project.run(snippet("README.md", "from-git", own), { CLONE: pathToFileURL(ROOT).href.replace(/\/$/, "") });
  for (const name of ["@stotinka", "@medusajs", "@vendure", "better-sqlite3"]) {
    assert(!existsSync(join(path, "node_modules", name)), `The package brought ${name} with it.`);
  }
  project.fromGit = true;
  await payInReadmeShop(project);

  await project.run("tar -czf stotinka.tgz -C node_modules --exclude stotinka/node_modules stotinka");
  await project.run('"$PUBLINT" stotinka.tgz --level error', { PUBLINT: join(ROOT, "node_modules/.bin/publint") });
  return join(path, "stotinka.tgz");
}

/** Leaves a store with the package from git alone, so that its plugin and its core can come from nowhere else. */
export async function replaceTarballs(store: Project, gitPackage: string): Promise<Project> {
  await store.run("npm uninstall @stotinka/core @stotinka/medusa-plugin @stotinka/vendure-plugin");
  await store.run('npm install "$PACKAGE"', { PACKAGE: gitPackage });
  assert.doesNotMatch(await store.run("npm ls --all --parseable || true"), /@stotinka/);
  store.fromGit = true;
  return store;
}
