import { HOUR, MINUTE, SECOND } from "@stotinka/core/internal";

/** The waits that Shopify requires of a payments app, which add up to a day. */
const WAITS: readonly number[] = [
  ...[0, 5, 10, 30, 45].map((seconds) => seconds * SECOND),
  ...[1, 2, 5, 12, 38].map((minutes) => minutes * MINUTE),
  ...[1, 2, 4, 4, 4, 4, 4].map((hours) => hours * HOUR),
];

/** A report is never given up: Shopify may have taken it, so its money can neither be sent back nor forgotten. */
export function afterFailure(tries: number, isBarred: boolean): { state: "due" | "stuck"; waitMs: number } {
  if (isBarred) return { state: "stuck", waitMs: HOUR };
  const waitMs = WAITS[tries - 1];
  return waitMs === undefined ? { state: "stuck", waitMs: 4 * HOUR } : { state: "due", waitMs };
}
