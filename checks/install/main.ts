import { delimiter, resolve } from "node:path";
import { parseArgs } from "node:util";
import { makeFolder } from "@stotinka/testing";
import { ROOT } from "../../scripts/run.mjs";
import { installFromGit, replaceTarballs } from "./parts/git.ts";
import { libraryFromTarballs } from "./parts/library.ts";
import { installMedusa, payOnMedusa } from "./parts/medusa.ts";
import { coreTests } from "./parts/node.ts";
import { checkPackages } from "./parts/packages.ts";
import { payOnShopify } from "./parts/shopify.ts";
import { installVendure, payOnVendure, refundElsewhere } from "./parts/vendure.ts";
import { checkVersioning } from "./parts/versions.ts";
import { installNode } from "./other-node.ts";
import { part } from "./part.ts";
import type { Project } from "./project.ts";

const OLDEST_MEDUSA = "2.21.2";
const OLDEST_VENDURE = "3.7.0";

// An install spends much of its time waiting for the registry.
const AT_ONCE = 2;

const { values } = parseArgs({ options: { only: { type: "string", multiple: true }, keep: { type: "string" } } });

const folder = values.keep === undefined ? await makeFolder("install") : undefined;
const at = (name: string): string => resolve(folder?.path ?? values.keep ?? "", name);

async function paying(installing: Promise<Project>, pay: (store: Project) => Promise<void>): Promise<Project> {
  const store = await installing;
  await pay(store);
  return store;
}

const git = part("git", () => installFromGit(at("git")));
const medusa = part("medusa", () => paying(installMedusa(at("medusa"), OLDEST_MEDUSA), payOnMedusa));
const vendure = part("vendure", () => paying(installVendure(at("vendure"), OLDEST_VENDURE), payOnVendure));

/** The longest first. The last two go on in the stores of earlier parts, and run those if need be. */
const PARTS = [
  git,
  medusa,
  part("medusa-newest", async () => {
    const node = await installNode(at("node-22"), 22);
    await payOnMedusa(await installMedusa(at("medusa-newest"), "latest", node));
  }),
  part("core-on-node-24", async () => coreTests(at("core-on-node-24"), await installNode(at("node-24"), 24))),
  vendure,
  part("vendure-newest", async () => {
    await payOnVendure(await installVendure(at("vendure-newest"), "latest"), refundElsewhere);
  }),
  part("packages", () => checkPackages(at("packages"))),
  part("library", () => libraryFromTarballs(at("library"))),
  part("shopify", () => payOnShopify(at("shopify"))),
  part("git-medusa", async () => payOnMedusa(await replaceTarballs(await medusa.run(), await git.run()))),
  part("git-vendure", async () => payOnVendure(await replaceTarballs(await vendure.run(), await git.run()))),
  part("versions", () => checkVersioning(at("versions"))),
];

const names = PARTS.map(({ name }) => name);
const wanted = values.only?.flatMap((list) => list.split(",")) ?? names;
if (wanted.some((name) => !names.includes(name))) {
  console.error(`--only takes these, with commas between: ${names.join(", ")}.`);
  process.exit(2);
}

// npm has put the checkout's commands on the PATH, where they would stand in for any that a project lacks.
process.env.PATH = process.env.PATH?.split(delimiter)
  .filter((entry) => !entry.startsWith(ROOT))
  .join(delimiter);
delete process.env.STOTINKA_PREPARED;
// Where SQLite has to be compiled, optimising it takes longer than all its work here.
Object.assign(process.env, { CFLAGS: "-O0", CXXFLAGS: "-O0", npm_config_audit: "false", npm_config_loglevel: "warn" });

const waiting = PARTS.filter(({ name }) => wanted.includes(name));
const total = waiting.length;
let failed = 0;
async function work(): Promise<void> {
  for (let next = waiting.shift(); next !== undefined; next = waiting.shift()) await next.run().catch(() => failed++);
}
await Promise.all(Array.from({ length: AT_ONCE }, work));
await folder?.remove();
console.log(`${total - failed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
