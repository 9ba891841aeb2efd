import { accountForms } from "@stotinka/core/internal/catalogue";
import ts from "typescript";
import { optionsOf } from "../../packages/cli/src/config/accounts.ts";
import { inCapitals, namesOf } from "../../packages/cli/src/config/names.ts";
import type { Sources } from "./sources.ts";

const VARIABLE = /^[A-Z][A-Z\d_]+$/;

/** The names that a package parses with a schema, looks up in a map of settings, or reads from `env`. */
export function variablesOf(sources: Sources, folder: string): string[] {
  const calls = sources.find(folder, ts.isCallExpression);
  const parsed = calls
    .filter(({ expression }) => /^z\s*\.\w*[oO]bject$/.test(expression.getText()))
    .flatMap(({ arguments: [shape] }) => (shape && ts.isObjectLiteralExpression(shape) ? [...shape.properties] : []))
    .map((property) => ({ name: property.name?.getText() ?? "", text: property.getText() }))
    // BORICA's fields are in capitals too, and are no settings.
    .filter(({ name }) => VARIABLE.test(name) && (folder !== "core" || name.includes("_")));
  const lookedUp = calls
    .filter(({ expression }) => /(variables|Variables\(.*\))\.(get|has)$/.test(expression.getText()))
    .flatMap(({ arguments: [name] }) => (name ? sources.textsOf(name) : []));
  const read = [
    ...sources
      .find(folder, ts.isPropertyAccessExpression)
      .flatMap(({ expression, name }) => (isEnv(expression) ? [name.text] : [])),
    ...sources
      .find(folder, ts.isElementAccessExpression)
      .flatMap(({ expression, argumentExpression }) => (isEnv(expression) ? sources.textsOf(argumentExpression) : [])),
    ...sources
      .find(folder, ts.isVariableDeclaration)
      .flatMap(({ name, initializer }) =>
        ts.isObjectBindingPattern(name) && initializer && isEnv(initializer) ? [...name.elements] : [],
      )
      .map(({ propertyName, name }) => (propertyName ?? name).getText()),
  ];
  const defaults = new Map(parsed.map(({ name, text }) => [name, /\.default\(([^()]*)\)/.exec(text)?.[1]]));
  return [...defaults.keys(), ...lookedUp, ...read]
    .filter((name) => VARIABLE.test(name))
    .map((name) => (defaults.get(name) === undefined ? name : `${name} (default ${defaults.get(name) ?? ""})`));
}

function isEnv(expression: ts.Node): boolean {
  return /\benv$/.test(expression.getText());
}

/** The command has one variable for each option of a gateway. */
export function accountVariables(): string[] {
  return accountForms.flatMap((form) =>
    optionsOf(form).map((option) => namesOf(inCapitals(form.gateway), option).join(" or ")),
  );
}

/** What the Shopify app's operator may set, and what its merchants' saved accounts are made of. */
export function accountOptions(): Record<"operator" | "merchant", string[]> {
  return {
    operator: accountForms.flatMap(({ gateway, operatorOptions }) =>
      operatorOptions.map((name) => `${gateway} ${name}`),
    ),
    merchant: accountForms.flatMap(({ gateway, fields }) =>
      fields.map(({ name, kind, required }) => `${gateway} ${name}: ${kind}${required ? ", required" : ""}`),
    ),
  };
}
