import ts from "typescript";
import type { Sources } from "./sources.ts";

function isHolder(
  node: ts.Node,
): node is ts.VariableDeclaration | ts.FunctionDeclaration | ts.PropertyAssignment | ts.PropertyDeclaration {
  return [ts.isVariableDeclaration, ts.isFunctionDeclaration, ts.isPropertyAssignment, ts.isPropertyDeclaration].some(
    (is) => is(node),
  );
}

function keysIn(sources: Sources, node: ts.Node): string[] {
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.flatMap(({ name }) => {
      if (name === undefined) return [];
      return ts.isComputedPropertyName(name) ? sources.textsOf(name.expression) : [name.getText()];
    });
  }
  const keys: string[] = [];
  node.forEachChild((child) => void keys.push(...keysIn(sources, child)));
  return keys;
}

/**
 * What a plugin writes into its platform's rows or a payment's metadata, and reads back after any upgrade: the keys, or
 * the constant text, of whatever has one of these names.
 */
export function storedNames(sources: Sources, folder: string, holders: readonly string[]): string[] {
  return holders.flatMap((holder) => {
    const names = sources
      .find(folder, isHolder)
      .filter(({ name }) => name?.getText() === holder)
      .flatMap((node) => {
        const value = ts.isFunctionDeclaration(node) ? undefined : node.initializer;
        const text = value && /^"[^"]*"/.exec(value.getText())?.[0];
        return text === undefined ? keysIn(sources, node) : [text];
      });
    if (names.length === 0) throw new Error(`packages/${folder} has no ${holder}. Name its successor in compat/.`);
    return names.map((name) => `${holder}: ${name}`);
  });
}
