import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, extname, join } from "node:path";
import ts from "typescript";
import type { Sample } from "./markdown.mjs";
import { type Check, type Doc, FILES, read, ROOT } from "./repository.ts";

export const SCRIPT_LANGUAGES = ["ts", "tsx", "js"];

const PLACE = /^\s*\/\/ sample$/m;

interface Module {
  path: string;
  text: string;
  samples: Sample[];
}

function withContext({ context, code }: Sample) {
  return PLACE.test(context) ? context.replace(PLACE, () => code) : `${context}\n${code}`;
}

/** Each sample is a module, unless it continues the one before. A title puts it where its relative imports expect it. */
function modulesOf(doc: Doc, index: number): Module[] {
  const modules: Module[] = [];
  for (const sample of doc.samples.filter(({ language }) => SCRIPT_LANGUAGES.includes(language))) {
    const last = modules.at(-1);
    if (last !== undefined && sample.flags.includes("continued")) {
      last.text += `\n${withContext(sample)}`;
      last.samples.push(sample);
      continue;
    }
    const { title = `${sample.line}.${sample.language}` } = sample;
    const wanted = join(ROOT, /^(packages|examples)\//.test(title) ? "" : `docs/test/page-${index}`, title);
    const taken = FILES.some((file) => join(ROOT, file) === wanted) || modules.some(({ path }) => path === wanted);
    const path = taken ? join(dirname(wanted), `sample-${sample.line}${extname(wanted)}`) : wanted;
    modules.push({ path, text: withContext(sample), samples: [sample] });
  }
  return modules;
}

function compilerOptions(): ts.CompilerOptions {
  const { config } = ts.parseConfigFileTextToJson("tsconfig.json", read("tsconfig.json"));
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, ROOT);
  return {
    ...options,
    checkJs: true,
    jsx: ts.JsxEmit.ReactJSX,
    lib: ["lib.es2023.d.ts", "lib.dom.d.ts", "lib.dom.iterable.d.ts"],
    experimentalDecorators: true,
    moduleDetection: ts.ModuleDetectionKind.Force,
    // A reader's project need not have it, and a CommonJS configuration file cannot.
    verbatimModuleSyntax: false,
    paths: {
      ...options.paths,
      "@stotinka/medusa-plugin": ["./packages/medusa-plugin/src/index.ts"],
      "@stotinka/vendure-plugin": ["./packages/vendure-plugin/src/index.ts"],
      "@stotinka/shopify-app": ["./packages/shopify-app/src/index.ts"],
    },
  };
}

function createProgram(modules: Module[]) {
  const texts = new Map(modules.map(({ path, text }) => [path, text]));
  const options = compilerOptions();
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => texts.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => ts.sys.directoryExists(path) || modules.some((each) => each.path.startsWith(path));
  return ts.createProgram([...texts.keys(), join(ROOT, "docs/test/next-starter.d.ts")], options, host);
}

/** The compiler accepts anything of a value whose type is `any`, so a sample with one would not be checked. */
function untypedIn(file: ts.SourceFile, checker: ts.TypeChecker) {
  const found: ts.Node[] = [];
  const isAny = (node: ts.Node) => (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
  const visit = (node: ts.Node) => {
    const declares = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    if (node.kind === ts.SyntaxKind.AnyKeyword || (declares && isAny(node.name))) found.push(node);
    else ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

function faultsOf(program: ts.Program, { path, text }: Module): string[] {
  const file = program.getSourceFile(path);
  if (file === undefined) return ["its title is no script's name"];
  if (/@ts-(ignore|nocheck|expect-error)/.test(text)) return ["it turns the compiler off"];
  const lineAt = (position = 0) => text.split("\n")[file.getLineAndCharacterOfPosition(position).line]?.trim() ?? "";
  const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  if (errors.length === 0) {
    return untypedIn(file, program.getTypeChecker()).map((node) => `${lineAt(node.getStart(file))} has the type any`);
  }
  return errors.map(
    ({ messageText, start }) => `${ts.flattenDiagnosticMessageText(messageText, " ")} ${lineAt(start)}`,
  );
}

async function execute({ text, path }: Module): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "stotinka-sample-"));
  const file = join(folder, `sample${extname(path)}`);
  try {
    writeFileSync(file, text);
    await import(file);
    return [];
  } catch (error) {
    return [`it throws ${String(error)}`];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** One program serves all pages, because loading the platforms' types is most of the work. */
function compile(modules: Module[]) {
  const program = createProgram(modules);
  return new Map(modules.map((module) => [module, faultsOf(program, module)]));
}

export function compileScripts(docs: Doc[]): Check {
  const modules = docs.flatMap(modulesOf);
  const faults = compile(modules);
  return (sample) => {
    const module = modules.find(({ samples }) => samples.includes(sample));
    const found = module && faults.get(module);
    if (module === undefined || found === undefined) return ["it was not compiled"];
    if (module.samples[0] !== sample) return [];
    return found.length === 0 && sample.flags.includes("run") ? execute(module) : found;
  };
}
