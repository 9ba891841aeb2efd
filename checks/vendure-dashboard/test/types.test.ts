import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";

// The dashboard ships as source, which `tsc` would check too, by rules that it was not written for.
it("has an extension that type-checks against the dashboard", () => {
  const folder = fileURLToPath(new URL("..", import.meta.url));
  const { config } = ts.readConfigFile(`${folder}tsconfig.json`, (path) => ts.sys.readFile(path));
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const program = ts.createProgram(fileNames, options);
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.includes("/vendure-plugin/dashboard/"));

  expect(own.map(({ fileName }) => fileName)).toContainEqual(expect.stringMatching(/index\.tsx$/));
  const faults = own.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe("");
});
