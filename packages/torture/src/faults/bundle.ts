import { symlink } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));

/** Makes one file of a program and the sources that it imports, which starts in a fraction of a second. Gives its path. */
export async function bundle(program: URL, folder: string): Promise<string> {
  const outfile = join(folder, "program.mjs");
  await symlink(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  await build({
    entryPoints: [fileURLToPath(program)],
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    minifySyntax: true,
    minifyWhitespace: true,
    tsconfig: join(ROOT, "tsconfig.json"),
    external: ["better-sqlite3", "mysql2", "pg-native"],
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  });
  return outfile;
}
