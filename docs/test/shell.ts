import { parse } from "unbash";
import { checkNpm } from "./npm.ts";
import { type Check, type Doc, FILES } from "./repository.ts";
import { checkUsage, runCommands } from "./stotinka.ts";
import { checkVariable } from "./variables.ts";

/** Other people's programs. Their arguments are checked only where the block is run. */
const PROGRAMS = [
  ...["cd", "cp", "echo", "export", "git", "mkdir", "node", "openssl", "zip"],
  ...["changeset", "eslint", "medusa", "prettier", "shopify", "tsc", "tsx", "vendure", "vitest"],
];

interface Syntax {
  type?: string;
  name?: string | { value: string };
  suffix?: { type: string; value: string }[];
}

function nodesOf(script: string): Syntax[] {
  const tree = parse(script);
  const [error] = tree.errors ?? [];
  if (error !== undefined) throw new SyntaxError(error.message);
  const nodes: Syntax[] = [];
  // The parser fills in parts of the tree only when it is serialised.
  JSON.stringify(tree, (_, node: unknown) => {
    if (typeof node === "object" && node !== null) nodes.push(node);
    return node;
  });
  return nodes;
}

/** Each command's words, without `npx` or the folder of an installed program. */
function commandsOf(nodes: Syntax[]): string[][] {
  return nodes.flatMap(({ type, name, suffix = [] }) => {
    if (type !== "Command" || typeof name !== "object") return [];
    const args = suffix.filter((word) => word.type === "Word").map(({ value }) => value);
    return [name.value === "npx" ? args : [name.value.replace("node_modules/.bin/", ""), ...args]];
  });
}

async function checkCommand([program = "", ...args]: string[]): Promise<string[]> {
  if (program === "stotinka") return checkUsage(args);
  if (program === "npm") return checkNpm(args);
  const isOurs = FILES.some((path) => path === program || path.endsWith(`/bin/${program}.mjs`));
  return isOurs || PROGRAMS.includes(program) ? [] : [`no check knows the program ${program}`];
}

async function checkLines(code: string, doc: Doc) {
  const nodes = nodesOf(code);
  const faults = nodes.flatMap(({ type, name }) =>
    type === "Assignment" && typeof name === "string" ? checkVariable(name, doc) : [],
  );
  for (const command of commandsOf(nodes)) faults.push(...(await checkCommand(command)));
  return faults;
}

export const checkShell: Check = async ({ code, flags }, doc) => {
  const faults = await checkLines(code, doc);
  return faults.length === 0 && flags.includes("run") ? runCommands(commandsOf(nodesOf(code))) : faults;
};

/** A command that a sentence names. It may leave out its arguments. */
export async function checkSpan(code: string, doc: Doc): Promise<string[]> {
  if (!/^((npx )?stotinka|npm (run|start)) /.test(code)) return [];
  return (await checkLines(code, doc)).filter((fault) => !/missing required argument|^Usage:/.test(fault));
}
