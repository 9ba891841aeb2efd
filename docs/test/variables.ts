import { parseEnv } from "node:util";
import { accountForms } from "@stotinka/core/internal/catalogue";
import { optionsOf } from "../../packages/cli/src/config/accounts.ts";
import { inCapitals, namesOf } from "../../packages/cli/src/config/names.ts";
import { type Check, type Doc, FILES, read } from "./repository.ts";

const capitalsIn = (code: string) => code.match(/\b[A-Z][A-Z\d_]+\b/g) ?? [];

const KNOWN = new Set([
  ...accountForms.flatMap((form) => optionsOf(form).flatMap((option) => namesOf(inCapitals(form.gateway), option))),
  ...FILES.filter((path) => /\.m?[jt]s$/.test(path) && !path.startsWith("docs/")).flatMap((path) => {
    // Tests misspell names on purpose, so theirs count only where they are read.
    const code = path.includes("/test/")
      ? (read(path)
          .match(/process\.env\.\w+/g)
          ?.join() ?? "")
      : read(path);
    return capitalsIn(code);
  }),
]);

/** A variable must be named in our code, or read by a sample on the same page. */
export function checkVariable(name: string, { samples }: Doc): string[] {
  const readHere = samples.some(({ code }) => new RegExp(`(process\\.env\\.|\\$\\{?)${name}\\b`).test(code));
  return KNOWN.has(name) || readHere ? [] : [`nothing reads ${name}`];
}

export const checkDotenv: Check = ({ code }, doc) => [
  ...code
    .split("\n")
    .filter((line) => !/^(#.*|\w+=("[^"]*"|'[^']*'|[^\s"']*)( +#.*)?)?$/.test(line))
    .map((line) => `${line} is not NAME=value`),
  ...Object.keys(parseEnv(code)).flatMap((name) => checkVariable(name, doc)),
];
