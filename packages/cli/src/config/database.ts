import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type DatabaseOptions, StotinkaError } from "@stotinka/core";
import type { Variables } from "./variables.ts";

export interface Database extends DatabaseOptions {
  /** Set for SQLite. */
  readonly file: string | undefined;
  /** Which it is, without the user or the password. */
  readonly name: string;
}

export const DATABASE: string = "STOTINKA_DATABASE";
export const NO_DATABASE: string = `no database is set. Set ${DATABASE} or DATABASE_URL to the one that holds the shop's ledger.`;

/** As Medusa does, whose own template ends the address in $DB_NAME. */
function expand(text: string, variables: Variables): string {
  return text.replace(
    /\$\{(\w+)\}|\$(\w+)/g,
    (whole: string, braced?: string, bare?: string): string => variables.get(braced ?? bare ?? "") ?? whole,
  );
}

/** On SQLite, the Shopify app keeps the ledger in a second file. */
function ledgerBeside(file: string): string {
  const beside = `${file.replace(/\.db$/, "")}.ledger.db`;
  return existsSync(beside) ? beside : file;
}

/** DATABASE_URL is Medusa's and the Shopify app's own, where the ledger is by default. */
export function findDatabase(variables: Variables, cwd: string): Database | undefined {
  const variable = variables.has(DATABASE) ? DATABASE : "DATABASE_URL";
  const text = variables.get(variable)?.trim();
  if (text === undefined) return undefined;
  const url = variable === DATABASE ? text : expand(text, variables);
  const path = /^sqlite:(?:\/\/)?(.+)/i.exec(url)?.[1];
  if (path !== undefined) {
    const file = variable === DATABASE ? resolve(cwd, path) : ledgerBeside(resolve(cwd, path));
    return { url: `sqlite:${file}`, file, name: file };
  }
  const kind = /^(postgres(?:ql)?|mysql|mariadb):\/\//i.exec(url)?.[1];
  if (kind === undefined) {
    throw new StotinkaError("invalid_config", `${variable} must be sqlite:<file>, postgres://… or mysql://….`);
  }
  // No part of the address is shown: a password with a "/" or an "@" in it would parse as its host or its path.
  const schema = variables.get(`${DATABASE}_SCHEMA`)?.trim();
  return { url, schema, file: undefined, name: `the ${kind} database of ${variable}` };
}
