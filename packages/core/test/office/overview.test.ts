import { chartOf } from "@stotinka/core/internal/office";
import { expect, test } from "vitest";
import { Calendar } from "../../src/office/calendar.ts";
import { query } from "../support/databases.ts";
import { openScriptedShop } from "../support/scripted-shop.ts";
import { DAY, MINUTE, SECOND } from "../support/shop.ts";
import { deskOf } from "./desk.ts";

test("warns of a job that never ran or has stopped, in whichever process it runs", async () => {
  const shop = await openScriptedShop();
  const desk = deskOf({ payments: await shop.another() });
  const warnings = async () => (await desk.overview()).warnings.map(({ text }) => text);
  await shop.start();
  expect(await warnings()).toEqual([]);
  shop.clock.advance(11 * MINUTE);
  expect(await warnings()).toEqual([expect.stringContaining("has never run")]);
  await shop.after(0);
  expect(await warnings()).toEqual([]);
  shop.clock.advance(11 * MINUTE);
  expect(await warnings()).toEqual([expect.stringContaining("last ran at 2026-03-02 11:11")]);
});

test("writes that the job runs only once a minute", async () => {
  const shop = await openScriptedShop();
  const noted = () => query(shop.database, "select next from stotinka_counters");
  await shop.after(0);
  const first = await noted();
  await shop.after(59 * SECOND);
  expect(await noted()).toEqual(first);
  await shop.after(SECOND);
  expect(await noted()).toEqual([{ next: shop.clock.now().getTime() }]);
});

test("warns once of a certificate that two channels share, from 30 days before its end", async () => {
  const certificates = [{ name: "signing certificate", expiresAt: Date.parse("2026-04-10T00:00:00Z") }];
  const shop = await openScriptedShop({}, { certificates });
  for (const scope of ["1", "2"]) await shop.start({ scope });
  async function warningsAfter(days: number) {
    await shop.after(days * DAY);
    return (await deskOf(shop, { scopes: "all" }).overview()).warnings;
  }
  expect(await warningsAfter(8)).toEqual([]);
  expect(await warningsAfter(1)).toMatchObject([
    { tone: "warning", text: expect.stringContaining("ends on 2026-04-10") },
  ]);
  expect(await warningsAfter(30)).toMatchObject([{ code: "certificate_ended", tone: "danger" }]);
});

test("offers this month and the last by the admin's clock", async () => {
  const shop = await openScriptedShop();
  shop.clock.advance(-DAY);
  const months = async (timeZone: string) =>
    (await deskOf(shop, { timeZone }).setup()).periods.slice(2).map(({ from, to }) => `${from} ${to}`);
  expect(await months("Europe/Sofia")).toEqual(["2026-03-01 2026-03-01", "2026-02-01 2026-02-28"]);
  expect(await months("Pacific/Honolulu")).toEqual(["2026-02-01 2026-02-28", "2026-01-01 2026-01-31"]);
});

test.for([
  ["Europe/Sofia", "2026-03-29", "2026-03-28T22:00"],
  ["Europe/Sofia", "2026-03-30", "2026-03-29T21:00"],
  ["America/Santiago", "2026-09-06", "2026-09-06T04:00"],
  ["America/St_Johns", "2026-01-01", "2026-01-01T03:30"],
  ["UTC", "2026-01-01", "2026-01-01T00:00"],
] as const)("in %s, %s begins at %s UTC", ([zone, day, start]) => {
  expect(new Calendar(zone).startOf(day)).toBe(Date.parse(`${start}Z`));
});

test.for([0, 1, 7, 40, 41, 123_456])("draws bars in proportion and within the chart for a peak of %d", (peak) => {
  const days = Array.from({ length: 30 }, (_, index) => {
    const counts = { paid: index === 29 ? peak * 3 : 0, failed: index === 29 ? peak : 0 };
    return { day: String(index), label: String(index), text: "", ...counts };
  });
  const { bars, grid, dayLabels } = chartOf(days, 600, 200);
  const { paid, failed } = bars[29] ?? expect.unreachable();
  expect(paid.height).toBeCloseTo(3 * failed.height);
  expect(failed.y + failed.height).toBeCloseTo(paid.y);
  expect(paid.y + paid.height).toBeCloseTo(grid[0]?.line.y1 ?? NaN);
  expect(paid.x + paid.width).toBeLessThan(600);
  expect(failed.y).toBeGreaterThan(0);
  expect(grid.length).toBeLessThanOrEqual(5);
  expect(Number(grid.at(-1)?.label.text)).toBeGreaterThanOrEqual(4 * peak);
  expect(dayLabels.at(-1)?.text).toBe("29");
});
