import { join } from "node:path";
import ts from "typescript";
import { type Package, ROOT } from "./packages.ts";

/** Loading the platforms' types would take longer than all the rest. What comes from them is reported by its name. */
const LOADED = /^(\.|@stotinka\/|zod$)/;

/** The published packages as the compiler reads them. */
export class Sources {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly #nodes = new Map<string, ts.Node[]>();

  constructor(packages: readonly Package[]) {
    const config: unknown = ts.readConfigFile(join(ROOT, "tsconfig.json"), (path) => ts.sys.readFile(path)).config;
    const options: ts.CompilerOptions = {
      ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options,
      ...{ noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true, removeComments: true },
    };
    const host = ts.createCompilerHost(options);
    const cache = ts.createModuleResolutionCache(ROOT, (name) => name, options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
    host.resolveModuleNameLiterals = (names, from): ts.ResolvedModuleWithFailedLookupLocations[] =>
      names.map(({ text }) =>
        LOADED.test(text) ? ts.resolveModuleName(text, from, options, host, cache) : { resolvedModule: undefined },
      );
    const files = packages.flatMap(({ folder }) => ts.sys.readDirectory(sourceFolder(folder), [".ts"]));
    this.program = ts.createProgram(files, options, host);
    this.checker = this.program.getTypeChecker();
  }

  filesOf(folder: string): ts.SourceFile[] {
    return this.program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(sourceFolder(folder)));
  }

  /** Gives nothing for an entry that only a platform's loader imports. */
  entryFile({ name, folder }: Package, entry: string): ts.SourceFile | undefined {
    if (entry === name) return this.program.getSourceFile(`${sourceFolder(folder)}index.ts`);
    const found = ts.resolveModuleName(entry, join(ROOT, "index.ts"), this.program.getCompilerOptions(), ts.sys);
    return this.program.getSourceFile(found.resolvedModule?.resolvedFileName ?? "");
  }

  exportsOf(file: ts.SourceFile): ts.Symbol[] {
    const module = this.checker.getSymbolAtLocation(file);
    return module === undefined ? [] : this.checker.getExportsOfModule(module);
  }

  original(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  find<Found extends ts.Node>(folder: string, fits: (node: ts.Node) => node is Found): Found[] {
    const nodes = this.#nodes.get(folder) ?? this.filesOf(folder).flatMap(descendants);
    this.#nodes.set(folder, nodes);
    return nodes.filter(fits);
  }

  /** The texts that a type of the package, or one of its properties, can be. */
  members(folder: string, name: string, property?: string): string[] {
    const alias = this.find(folder, ts.isTypeAliasDeclaration).find((each) => each.name.text === name);
    let type = alias && this.checker.getTypeAtLocation(alias);
    if (property !== undefined) {
      const symbol = type?.getProperty(property);
      type = symbol && this.checker.getTypeOfSymbol(symbol);
    }
    const texts = type === undefined ? [] : literalsOf(type);
    if (texts.length === 0) throw new Error(`packages/${folder} has no union ${name}. Name its successor in compat/.`);
    return texts.sort();
  }

  /** The texts that an expression can give. None if only running it would tell. */
  textsOf(node: ts.Node): string[] {
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap((each) => this.textsOf(each));
    if (ts.isTemplateExpression(node)) {
      return node.templateSpans.reduce(
        (heads, { expression, literal }) =>
          heads.flatMap((head) => this.textsOf(expression).map((text) => head + text + literal.text)),
        [node.head.text],
      );
    }
    const symbol = this.checker.getSymbolAtLocation(node);
    const declaration = symbol && this.original(symbol).valueDeclaration;
    return declaration && ts.isVariableDeclaration(declaration) && declaration.initializer
      ? this.textsOf(declaration.initializer)
      : literalsOf(this.checker.getTypeAtLocation(node));
  }
}

function sourceFolder(folder: string): string {
  return `${join(ROOT, "packages", folder, "src").replaceAll("\\", "/")}/`;
}

function literalsOf(type: ts.Type): string[] {
  return (type.isUnion() ? type.types : [type]).flatMap((each) => (each.isStringLiteral() ? [each.value] : []));
}

export function descendants(root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  root.forEachChild(function visit(node: ts.Node): void {
    found.push(node);
    node.forEachChild(visit);
  });
  return found;
}
