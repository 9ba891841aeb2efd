import { cp, mkdir, readdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { type ProcessOptions, type RunningServer, runProcess, startProcess } from "@stotinka/testing";
import { ROOT } from "../../scripts/run.mjs";
import { snippet } from "./guide.ts";

const PATIENCE_MS = 20 * 60_000;

type Ready = Parameters<typeof startProcess>[0]["ready"];

/** A user's folder, outside the checkout. */
export class Project {
  /** Whether it has the package `stotinka`, in place of the `@stotinka/…` ones. */
  fromGit = false;

  private constructor(
    readonly path: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** Empties the folder, but for what an earlier run with `--keep` has downloaded. */
  static async open(path: string, env: NodeJS.ProcessEnv = {}): Promise<Project> {
    await mkdir(path, { recursive: true });
    const stale = (await readdir(path)).filter((name) => !["node_modules", "package-lock.json"].includes(name));
    await Promise.all(stale.map((name) => rm(join(path, name), { recursive: true })));
    return new Project(path, env);
  }

  /** A project that has these packages, and nothing of ours. */
  static async create(path: string, dependencies: Record<string, string>, env?: NodeJS.ProcessEnv): Promise<Project> {
    const project = await Project.open(path, env);
    await project.write("package.json", JSON.stringify({ name: "shop", private: true, dependencies }));
    await project.run("npm install");
    return project;
  }

  async write(file: string, text: string): Promise<void> {
    await mkdir(dirname(join(this.path, file)), { recursive: true });
    await writeFile(join(this.path, file), text);
  }

  /** Adds what a project has apart from the guides, from a folder under `files`. */
  copy(folder: string): Promise<void> {
    return cp(new URL(`files/${folder}`, import.meta.url), this.path, { recursive: true });
  }

  /** Saves a guide's block under its title. The renaming is what the README asks of those who install from git. */
  save(page: string, title: string, own?: Record<string, string>): Promise<void> {
    const code = snippet(page, title, own);
    const renamed = code.replaceAll("@stotinka/core", "stotinka").replaceAll("@stotinka/", "stotinka/");
    return this.write(title, this.fromGit ? renamed : code);
  }

  /** Follows a guide's `install` block, which starts in the checkout. That is built already. */
  async installTarballs(page: string): Promise<void> {
    const script = snippet(page, "install", { "/path/to/project": '"$PROJECT"' });
    await runProcess({ ...this.shell(script, { PROJECT: this.path, STOTINKA_PREPARED: "1" }), cwd: ROOT });
  }

  /** Prints which version of a package was installed, and on which Node. */
  async printVersion(name: string): Promise<void> {
    const line = `'${name} ' + require('${name}/package.json').version + ' on Node ' + process.version`;
    console.log((await this.run(`node -p "${line}"`)).trim());
  }

  run(script: string, env?: NodeJS.ProcessEnv): Promise<string> {
    return runProcess(this.shell(script, env));
  }

  start(command: string, ready: Ready, env?: NodeJS.ProcessEnv): Promise<RunningServer> {
    // npx would leave a shell between the server and the signal that stops it.
    const direct = `exec ${command.replace(/^npx /, "node_modules/.bin/")}`;
    return startProcess({ ...this.shell(direct, env), ready, timeoutMs: PATIENCE_MS / 4, graceMs: 3_000 });
  }

  private shell(script: string, env: NodeJS.ProcessEnv = {}): ProcessOptions {
    return {
      name: script,
      command: "sh",
      args: ["-ec", script],
      cwd: this.path,
      env: { ...this.env, ...env },
      timeoutMs: PATIENCE_MS,
    };
  }
}
