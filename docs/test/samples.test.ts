// Checks every fenced block and every link of every Markdown file. README.md, beside this file, says how to write a sample.
import { beforeAll, describe, expect, test } from "vitest";
import { checkCsv, checkJson, checkNginx, checkToml } from "./data.ts";
import { checkGraphql } from "./graphql.ts";
import { checkLink } from "./links.ts";
import { MISTAKES } from "./mistakes.ts";
import { type Check, type Doc, docOf, FILES } from "./repository.ts";
import { compileScripts, SCRIPT_LANGUAGES } from "./scripts.ts";
import { checkShell, checkSpan } from "./shell.ts";
import { checkDotenv } from "./variables.ts";

const docs = FILES.filter((path) => path.endsWith(".md")).map((path) => docOf(path));
const mistakes = MISTAKES.map(([name, text, fault]) => ({ name, fault, doc: docOf("docs/mistake.md", text) }));

const checkText: Check = ({ code }) =>
  /^\s*(\$ |npm |npx |stotinka |import |const |export )/m.test(code) ? ["text is for output and diagrams"] : [];

const checks = new Map<string, Check>([
  ["csv", checkCsv],
  ["dotenv", checkDotenv],
  ["graphql", checkGraphql],
  ["json", checkJson],
  ["nginx", checkNginx],
  ["sh", checkShell],
  ["text", checkText],
  ["toml", checkToml],
]);

beforeAll(() => {
  const checkScript = compileScripts([...docs, ...mistakes.map(({ doc }) => doc)]);
  for (const language of SCRIPT_LANGUAGES) checks.set(language, checkScript);
}, 300_000);

async function faultsOf(doc: Doc) {
  const faults: string[] = [];
  async function note(line: number, check: () => ReturnType<Check>) {
    const found = await Promise.resolve()
      .then(check)
      .catch((error: unknown) => [String(error)]);
    faults.push(...found.map((fault) => `${doc.path}:${line}: ${fault}`));
  }
  for (const sample of doc.samples) {
    const check = checks.get(sample.language) ?? (() => [`no check claims the language "${sample.language}"`]);
    await note(sample.line, () => check(sample, doc));
  }
  for (const { line, code } of doc.spans) await note(line, () => checkSpan(code, doc));
  for (const { line, url } of doc.links) await note(line, () => checkLink(url, doc));
  return faults;
}

describe("the samples and links hold in", () => {
  for (const doc of docs) {
    test(doc.path, async () => {
      expect((await faultsOf(doc)).join("\n")).toBe("");
    });
  }
});

test("the README and the guides are among the pages", () => {
  const withSamples = docs.filter(({ samples }) => samples.length > 0).map(({ path }) => path);
  expect(withSamples).toEqual(expect.arrayContaining(["README.md", "docs/library.md", "docs/vendure.md"]));
});

test.each(mistakes)("a page fails for $name", async ({ doc, fault }) => {
  expect((await faultsOf(doc)).join("\n")).toContain(fault);
});
