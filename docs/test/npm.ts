import { dirname } from "node:path";
import { FILES, read } from "./repository.ts";

interface Manifest {
  folder: string;
  name: string;
  scripts?: Record<string, string>;
}

const MANIFESTS: Manifest[] = FILES.filter((path) => /^((packages|examples)\/[^/]+\/)?package\.json$/.test(path)).map(
  (path) => ({ ...JSON.parse(read(path)), folder: dirname(path) }),
);

/** Where each script that has flags reads them. These take minutes, so they are not run. */
const FLAG_READERS: Record<string, string> = { bench: "bench/run.ts", torture: "packages/torture/src/main.ts" };

const COMMANDS = ["run", "start", "test", "install", "ci", "pack", "publish", "audit", "init", "login"];

function checkArguments(script: string, args: string[]): string[] {
  if (script === "start") {
    const isDemo = (name: string) => FILES.some((path) => new RegExp(`^examples/${name}-\\w+/demo/`).test(path));
    return args.filter((name) => !isDemo(name)).map((name) => `there is no demo named ${name}`);
  }
  const reader = FLAG_READERS[script];
  if (reader === undefined) return [];
  const options = /parseArgs\((.*?)\)/s.exec(read(reader))?.[1] ?? "";
  return args
    .filter((arg) => arg.startsWith("--") && !new RegExp(`\\b${arg.slice(2)}:`).test(options))
    .map((flag) => `${script} has no ${flag}`);
}

export function checkNpm(words: string[]): string[] {
  const split = words.includes("--") ? words.indexOf("--") : words.length;
  const [command = "", ...own] = words.slice(0, split);
  if (!COMMANDS.includes(command)) return [`no check knows npm ${command}`];

  const find = (name: string) => MANIFESTS.find((each) => [each.name, each.folder].includes(name));
  const workspaces = own.filter((_, index) => ["-w", "--workspace"].includes(own[index - 1] ?? ""));
  const unknown = [...workspaces, ...own.filter((word) => word.startsWith("@stotinka/"))].filter((name) => !find(name));
  if (unknown.length > 0) return unknown.map((name) => `there is no package ${name}`);

  if (!["run", "start", "test"].includes(command)) return [];
  const script = command === "run" ? (own[0] ?? "") : command;
  const lacking = (workspaces.length > 0 ? workspaces : ["."]).filter((name) => !find(name)?.scripts?.[script]);
  return [
    ...lacking.map((name) => `${name} has no script ${script}`),
    ...checkArguments(script, words.slice(split + 1)),
  ];
}
