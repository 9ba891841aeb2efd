/** Says that the tests which need a missing program are skipped, or throws under STOTINKA_REQUIRE_ALL=1. */
export function skipWithout(program: string, cure: string): false {
  if (process.env.STOTINKA_REQUIRE_ALL === "1") throw new Error(`${cure} STOTINKA_REQUIRE_ALL=1 forbids skipping.`);
  console.warn(`Skipping the ${program} tests. ${cure}`);
  return false;
}
