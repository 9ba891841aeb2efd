// The `prepare` script. npm cannot install a subfolder of a git repository, so the root is a package too: `stotinka`
// holds the others' builds under dist/, with `@stotinka/core` renamed to `stotinka` and `@stotinka/x` to `stotinka/x`.
import { mkdirSync, readFileSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { prepare } from "./prepare.mjs";
import { ROOT } from "./run.mjs";

const FOLDERS = ["core", "sandbox", "cli", "medusa-plugin", "vendure-plugin"];

// A plugin keeps a manifest, which makes it CommonJS, and by which Medusa finds its admin pages.
const KEPT_FIELDS = ["name", "version", "type", "exports"];

/** @type {(text: string) => string} */
const rename = (text) => text.replaceAll("@stotinka/core", "stotinka").replaceAll("@stotinka/", "stotinka/");

/**
 * npm also runs this script when it installs a checkout's own dependencies. It does so in its clone of a git
 * dependency too, and then once more from the project that wants the package.
 *
 * @returns {boolean}
 */
function onlyInstallsDependencies() {
  const { npm_command: command = "", npm_config_local_prefix: project = ROOT } = process.env;
  return !["pack", "run", "run-script", "exec"].includes(command) && realpathSync(project) === realpathSync(ROOT);
}

/** @type {(path: string) => string[]} */
const filesAt = (path) =>
  statSync(path).isFile() ? [path] : readdirSync(path).flatMap((name) => filesAt(join(path, name)));

/**
 * @param {string} folder
 * @returns {void}
 */
function copyPackage(folder) {
  const source = join(ROOT, "packages", folder);
  /** @type {(file: string, text: string) => void} */
  const write = (file, text) => {
    const target = join(ROOT, "dist", folder, file);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, rename(text));
  };

  const manifest = readManifest(source);
  for (const path of manifest.files.flatMap((entry) => filesAt(join(source, entry)))) {
    write(path.slice(source.length), readFileSync(path, "utf8"));
  }
  if (manifest.type === "commonjs") {
    const kept = Object.entries(manifest).filter(([field]) => KEPT_FIELDS.includes(field));
    write("package.json", JSON.stringify(Object.fromEntries(kept), null, 2));
  }
}

/** @type {(folder: string) => { type: string, files: string[] }} */
// eslint-disable-next-line @typescript-eslint/no-unsafe-return -- Our own manifests, which a test checks.
const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

if (!onlyInstallsDependencies()) {
  await prepare(...FOLDERS.map((folder) => `packages/${folder}`));
  rmSync(join(ROOT, "dist"), { recursive: true, force: true });
  for (const folder of FOLDERS) copyPackage(folder);
}
