import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/run.mjs";
import { loosePins, published, readManifest } from "../install/published.ts";

// What takes more than a moment is in `npm run test:install`.

const packages = published(ROOT);

/** The host's bundler builds these pages, and supplies what they import. */
const ADMIN_PAGES = /^(dashboard|\.medusa\/server\/src\/admin)\//;

/** The core loads it, from the plugin's dependencies. */
const DRIVERS: Record<string, string[]> = { "@stotinka/medusa-plugin": ["pg"], "@stotinka/cli": ["better-sqlite3"] };

const IMPORT = /(?:^(?:import|export) (?:[^"\n]* from )?|\b(?:require|import)\()"((?:@[\w-]+\/)?\w[\w.:-]*)[^"]*"/gm;

describe.each(packages)("$name", ({ name, path, ...manifest }) => {
  let files: string[];
  const read = (file: string) => readFileSync(join(path, file), "utf8");
  const scripts = () => files.filter((file) => /\.[cm]?js$/.test(file) && !ADMIN_PAGES.test(file));

  beforeAll(async () => {
    const args = ["pack", "--dry-run", "--json", "--prefix", path];
    const { stdout } = await promisify(execFile)("npm", args, { cwd: path });
    files = JSON.parse(stdout)[0].files.map((file: { path: string }) => file.path);
  });

  test("passes publint", async () => {
    const packed = files.map((file) => ({ name: `package/${file}`, data: read(file) }));
    const { messages, pkg } = await publint({ pkgDir: "package", pack: { files: packed }, level: "warning" });
    // Medusa takes a module and a provider from the default export of CommonJS.
    const expected = name === "@stotinka/medusa-plugin" ? "CJS_WITH_ESMODULE_DEFAULT_EXPORT" : undefined;
    const faults = messages.filter(({ code }) => code !== expected);
    expect(faults.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
  });

  test("comes with a README and the licence", () => {
    expect(files).toEqual(expect.arrayContaining(["README.md", "LICENSE"]));
    expect(read("LICENSE")).toBe(readFileSync(join(ROOT, "LICENSE"), "utf8"));
  });

  test("has source maps that hold their sources", () => {
    // The bundler makes none for its own runtime, or for a file that only passes exports on.
    const ours = scripts().filter((file) => !file.includes("rolldown-runtime") && /\bfunction \w|=>/.test(read(file)));
    expect(ours).not.toEqual([]);
    for (const file of ours) {
      const inline = /^\/\/# sourceMappingURL=data:.*,(.+)/m.exec(read(file))?.[1];
      if (inline === undefined) expect(files).toContain(`${file}.map`);
      const { sources, sourcesContent } = JSON.parse(inline === undefined ? read(`${file}.map`) : atob(inline));
      expect(sourcesContent, file).toHaveLength(sources.length);
    }
  });

  test("declares what it loads, and depends on nothing else", () => {
    const found = scripts().flatMap((file) => [...read(file).matchAll(IMPORT)].map(([, other = ""]) => other));
    const loaded = new Set([...found.filter((other) => !isBuiltin(other)), ...(DRIVERS[name] ?? [])]);
    const needed = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
    expect([...loaded].filter((other) => !(other in manifest.peerDependencies)).sort()).toEqual(needed.sort());
  });
});

test("each package asks for the exact version of the others", () => {
  expect(loosePins(packages)).toEqual([]);
});

describe("the package from git", () => {
  const root = readManifest(ROOT);
  const held = packages.filter(({ name }) => name !== "@stotinka/shopify-app");

  test("has every entry of the packages that it holds", () => {
    const entries = held.flatMap(({ path, exports }) => {
      const folder = basename(path);
      const moved = JSON.parse(JSON.stringify(exports).replaceAll(':"./', `:"./dist/${folder}/`));
      // Medusa finds a plugin by its manifest.
      if (folder !== "medusa-plugin") delete moved["./package.json"];
      const prefix = folder === "core" ? "." : `./${folder}`;
      return Object.entries(moved).map(([entry, target]) => [prefix + entry.slice(1), target]);
    });
    expect(root.exports).toEqual({ ...Object.fromEntries(entries), "./package.json": "./package.json" });
  });

  test("has their dependencies, and asks for their versions of the hosts and drivers", () => {
    const lines = (ranges: Record<string, string>) => Object.entries(ranges).map((entry) => entry.join("@"));
    const needed = held.flatMap(({ dependencies }) => lines(dependencies)).filter((line) => !line.includes("stotinka"));
    expect(lines(root.dependencies).sort()).toEqual([...new Set(needed)].sort());
    const peers = held.flatMap(({ peerDependencies }) => lines(peerDependencies));
    expect(peers).toEqual(expect.arrayContaining(lines(root.peerDependencies)));
  });
});
