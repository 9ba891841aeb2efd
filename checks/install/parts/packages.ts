import { runProcess } from "@stotinka/testing";
import { ROOT } from "../../../scripts/run.mjs";
import { Project } from "../project.ts";
import { type Manifest, published } from "../published.ts";
import { Scene } from "../scene.ts";

const TOOLS = { "@arethetypeswrong/cli": "0.18", "@types/node": "20", jest: "29", typescript: "5" };

const ATTW_OPTIONS: Record<string, string> = {
  // It is started, or imported by a server of one's own.
  "@stotinka/shopify-app": "--profile esm-only",
  // Only the admin's bundler loads this entry, which Medusa builds without types.
  "@stotinka/medusa-plugin": "--exclude-entrypoints ./admin",
};

const RESOLUTIONS = [
  { file: "types.ts", options: "--module commonjs --moduleResolution node10 --esModuleInterop" },
  { file: "types.mts", options: "--module node16" },
];

const tarball = ({ name, version }: Manifest): string => `./${name.slice(1).replace("/", "-")}-${version}.tgz`;

/** The tarballs' types; and the core with no database driver, under each resolution of TypeScript, and under Jest. */
export async function checkPackages(path: string): Promise<void> {
  const project = await Project.create(path, TOOLS);
  const packages = published(ROOT);
  const workspaces = packages.map(({ name }) => `--workspace=${name}`);
  await runProcess({ command: "npm", args: ["pack", ...workspaces, "--pack-destination", path], cwd: ROOT });
  for (const manifest of packages) {
    await project.run(`npx attw ${tarball(manifest)} --no-definitely-typed ${ATTW_OPTIONS[manifest.name] ?? ""}`);
  }

  const libraries = packages.filter(({ name }) => ["@stotinka/core", "@stotinka/sandbox"].includes(name));
  await project.run(`npm install ${libraries.map(tarball).join(" ")}`);
  await project.copy("packages");
  await project.run("node no-driver.cjs");

  // Without `skipLibCheck`, so that a type from a package that users do not have is an error.
  const entries = libraries.flatMap(({ name, exports }) => Object.keys(exports).map((entry) => name + entry.slice(1)));
  const imports = entries
    .filter((entry) => !/internal|package\.json/.test(entry))
    .map((entry, index) => `export * as entry${index} from "${entry}";\n`);
  for (const { file, options } of RESOLUTIONS) {
    await project.write(file, imports.join(""));
    await project.run(`npx tsc --noEmit --strict --target es2022 --types node ${options} ${file}`);
  }

  await using scene = new Scene();
  await project.run("npm install pg@8 && npx jest --no-cache", { DATABASE_URL: await scene.database() });
}
