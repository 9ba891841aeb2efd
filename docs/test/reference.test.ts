import { accountForms } from "@stotinka/core/internal/catalogue";
import { expect, test } from "vitest";
import { optionsOf } from "../../packages/cli/src/config/accounts.ts";
import { docOf, FILES, read } from "./repository.ts";

const core = FILES.filter((path) => /^packages\/core\/src\/(base|model)\//.test(path))
  .map(read)
  .join("\n");

const matches = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, name]) => name).sort();

test.each([
  ["Errors", "ErrorCode"],
  ["Reviews", "ReviewCode"],
])("the library's table of %s has exactly the members of %s", (heading, type) => {
  const union = new RegExp(`export type ${type} =([^;]*);`).exec(core)?.[1] ?? "";
  const section = read("docs/library.md").split(`\n## ${heading}\n`)[1]?.split("\n## ")[0] ?? "";
  expect(union).not.toBe("");
  expect(matches(section, /^\| `(\w+)` +\| \w/gm)).toEqual(matches(union, /"(\w+)"/g));
});

test.each(accountForms)("the guide to $gateway names each of its options", (form) => {
  const guide = new RegExp(`\\[\`${form.gateway}\`\\]\\((.*?)\\)`).exec(read("docs/gateways.md"))?.[1] ?? "";
  // The two Infopay gateways share the options that the ERP guide describes.
  const pages = ["gateways.md", guide, ...(guide.startsWith("infopay") ? ["infopay-erp.md"] : [])];
  const named = pages
    .map((page) => docOf(`docs/${page}`))
    .flatMap(({ spans, samples }) => [...spans, ...samples].flatMap(({ code }) => code.split(/\W+/)));
  const names = optionsOf(form).flatMap((option) => option.split("."));
  expect(names.filter((name) => !named.includes(name))).toEqual([]);
});

test("the manual names no method, option or class that the code has lost", () => {
  const words = (path: string) => read(path).match(/\w+/g) ?? [];
  const code = new Set(FILES.filter((path) => /^(packages|examples)\/[^/]+\/src\//.test(path)).flatMap(words));
  // The other pages also name what belongs to the platforms, or to tests.
  const pages = FILES.filter((path) =>
    /^docs\/(?!medusa|vendure|shopify|reliability|performance|demo)[\w-]+\.md$/.test(path),
  );
  const names = pages.flatMap((path) =>
    docOf(path).spans.flatMap((span) => span.code.match(/\b\w*[a-z][A-Z]\w*/g) ?? []),
  );
  expect(names).toContain("onChange");
  expect(names.filter((name) => !code.has(name))).toEqual([]);
});
