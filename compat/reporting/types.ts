import { format } from "prettier";
import ts from "typescript";
import type { Package } from "./packages.ts";
import { type Sources, descendants } from "./sources.ts";

// API Extractor wants a build and a compiler run for each entry. This reads the sources once, in a few seconds.

const WHOLE: ts.TypeFormatFlags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
const ANY_MEANING: ts.SymbolFlags = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;

function parse(text: string): ts.SourceFile {
  return ts.createSourceFile("types.d.ts", text, ts.ScriptTarget.Latest, true);
}

function isNamed(statement: ts.Statement, name: string): boolean {
  const holder = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
  return holder?.getChildren().some((child) => ts.isIdentifier(child) && child.text === name) ?? false;
}

function namesUsedIn(text: string): string[] {
  return descendants(parse(text)).flatMap((node) => {
    if (ts.isTypeReferenceNode(node)) return node.typeName.getText().split(".", 1);
    if (ts.isTypeQueryNode(node)) return node.exprName.getText().split(".", 1);
    return ts.isExpressionWithTypeArguments(node) ? node.expression.getText().split(".", 1) : [];
  });
}

/** After `import * as orders from "./orders.ts"`, `orders.Order` becomes `import("./orders.ts").Order`. */
function withoutNamespaces(text: string, file: ts.SourceFile): string {
  const imports = new Map(
    Array.from(file.text.matchAll(/^import (?:type )?\* as (\w+) from (".*");/gm), ([, name, path]) => [name, path]),
  );
  return text.replaceAll(/\b(\w+)(?=\.\w)/g, (name) =>
    imports.has(name) ? `import(${imports.get(name) ?? ""})` : name,
  );
}

/** Prints what a package exports, and every type of ours that can be reached from there. */
export class TypeReporter {
  readonly #sources: Sources;
  readonly #emitted = new Map<ts.SourceFile, ts.SourceFile>();
  /** A type is printed once, in the first report that reaches it. */
  readonly #printed = new Set<ts.Symbol>();

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  async report(published: Package): Promise<Record<string, string>> {
    const sections: Record<string, string> = {};
    const reached = new Set<ts.Symbol>();
    for (const entry of published.entries) {
      const file = this.#sources.entryFile(published, entry);
      if (file === undefined) continue;
      const texts = this.#sources.exportsOf(file).map((exported) => this.#export(exported, reached));
      sections[`Exports of ${entry}`] = await layOut(texts);
    }
    const hidden: string[] = [];
    // A set's loop also visits what is added on the way.
    for (const symbol of reached) if (!this.#printed.has(symbol)) hidden.push(this.#print(symbol, reached));
    if (hidden.length > 0) sections["Types that are reachable, but not exported"] = await layOut(hidden);
    return sections;
  }

  #export(exported: ts.Symbol, reached: Set<ts.Symbol>): string {
    const symbol = this.#sources.original(exported);
    const text = this.#print(symbol, reached);
    const isHiddenValue =
      (symbol.flags & ts.SymbolFlags.Value) !== 0 && exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
    const alias = exported.name === symbol.name ? "" : ` as ${exported.name}`;
    return isHiddenValue || alias ? `${text}\nexport ${isHiddenValue ? "type " : ""}{ ${symbol.name}${alias} };` : text;
  }

  #print(symbol: ts.Symbol, reached: Set<ts.Symbol>): string {
    const [declaration] = symbol.declarations ?? [];
    if (declaration === undefined) throw new Error(`${symbol.name} is exported, but not declared.`);
    const { checker } = this.#sources;
    const file = declaration.getSourceFile();
    const reach = (found: ts.Symbol | undefined): void => {
      const original = found && this.#sources.original(found);
      const from = original?.declarations?.[0]?.getSourceFile().fileName;
      if (original && from?.includes("/node_modules/") === false) reached.add(original);
    };
    const text = withoutNamespaces(this.#declarationOf(symbol, declaration), file).replaceAll(
      /import\("([^"]+)"[^)]*\)\.(\w+)/g,
      (_: string, path: string, name: string): string => {
        const options = this.#sources.program.getCompilerOptions();
        const found = ts.resolveModuleName(path, file.fileName, options, ts.sys).resolvedModule?.resolvedFileName;
        const module = this.#sources.program.getSourceFile(found ?? "");
        reach(module && this.#sources.exportsOf(module).find((each) => each.name === name));
        return name;
      },
    );
    this.#printed.add(symbol);
    for (const name of namesUsedIn(text)) reach(checker.resolveName(name, file, ANY_MEANING, true));
    return text;
  }

  #declarationOf(symbol: ts.Symbol, declaration: ts.Declaration): string {
    const { checker } = this.#sources;
    // One that is worked out from a table or a schema is shown as what it comes to.
    if (ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters) {
      if (descendants(declaration).some(ts.isTypeQueryNode)) {
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        const parts = (type.isUnion() ? type.types : [type]).map((part) =>
          checker.typeToString(part, declaration, WHOLE),
        );
        return `type ${symbol.name} = ${parts.sort().join(" | ")};`;
      }
    }
    const statements = this.#emit(declaration.getSourceFile()).statements.filter((each) => isNamed(each, symbol.name));
    if (statements.length === 0) throw new Error(`The declaration of ${symbol.name} was not found.`);
    return statements
      .map((statement) => statement.getText().replace(/^(export )?(default )?/, ""))
      .join("\n")
      .replaceAll(/^ +(#private|private (?!constructor).*);\r?\n/gm, "");
  }

  #emit(file: ts.SourceFile): ts.SourceFile {
    if (!this.#emitted.has(file)) this.#sources.program.emit(file, (_, text) => this.#emitted.set(file, parse(text)));
    const emitted = this.#emitted.get(file);
    if (emitted === undefined) throw new Error(`${file.fileName} has no declarations. Run the type checker.`);
    return emitted;
  }
}

/** By name, so that moving a declaration changes nothing. */
function layOut(declarations: readonly string[]): Promise<string> {
  const key = (text: string): string => text.replace(/^(declare )?(abstract )?\w+ /, "");
  const sorted = [...new Set(declarations)].sort((one, other) => (key(one) < key(other) ? -1 : 1));
  return format(sorted.join("\n\n"), { parser: "babel-ts", printWidth: 120 });
}
