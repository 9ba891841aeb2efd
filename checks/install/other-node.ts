import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { delimiter, join } from "node:path";
import { Project } from "./project.ts";

/** Installs the npm package `node`, and gives the environment in which commands and compilers use it. */
export async function installNode(path: string, major: number): Promise<NodeJS.ProcessEnv> {
  // A second `npm install` would prune what the package fetched, so nothing is kept from an earlier run.
  await rm(path, { recursive: true, force: true });
  const project = await Project.create(path, { node: String(major) });
  // It fetches a package for this system, which has the headers too.
  const inner = join(path, "node_modules/node/node_modules");
  const home = (await readdir(inner)).map((name) => join(inner, name)).find((at) => existsSync(join(at, "include")));
  assert(home, `The package node@${major} came without its headers.`);
  const env = { PATH: [join(home, "bin"), process.env.PATH].join(delimiter), npm_config_nodedir: home };
  assert.match(await project.run("npm exec --call 'node --version'", env), new RegExp(`^v${major}\\.`, "m"));
  return env;
}
