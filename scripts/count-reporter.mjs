import { writeFileSync } from "node:fs";

/** @import { Reporter, TestModule } from "vitest/node" */

/**
 * Writes "<passed> <failed>" to the file that STOTINKA_COUNTS names, for the last line of `.ci/run`.
 *
 * @implements {Reporter}
 */
export default class CountReporter {
  /**
   * @param {readonly TestModule[]} modules
   * @param {readonly unknown[]} unhandledErrors
   * @returns {void}
   */
  onTestRunEnd(modules, unhandledErrors) {
    const file = process.env.STOTINKA_COUNTS;
    if (file === undefined) throw new Error("Set STOTINKA_COUNTS to the file that takes the counts.");

    const passed = modules.flatMap((module) => [...module.children.allTests("passed")]);
    const failed = modules.flatMap((module) => [...module.children.allTests("failed")]);
    // A file that does not load, or whose hook throws, fails none of its tests.
    const crashed = modules
      .flatMap((module) => [module, ...module.children.allSuites()])
      .filter((suite) => suite.errors().length > 0);
    writeFileSync(file, `${passed.length} ${failed.length + crashed.length + unhandledErrors.length}\n`);
  }
}
