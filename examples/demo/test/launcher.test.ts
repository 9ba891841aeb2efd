import { once } from "node:events";
import { createServer } from "node:net";
import { freePort, runProcess } from "@stotinka/testing";
import { expect, it, onTestFinished } from "vitest";
import { npmStart, startDemo } from "./running-demo.ts";

const SOON = { interval: 250 };

it("lists the demos when it does not know the name", async () => {
  await expect(runProcess(npmStart("magento"))).rejects.toThrow(/no demo named "magento".*-- medusa.*-- node/s);
});

it("refuses a PORT that is no number", async () => {
  await expect(runProcess(npmStart("node", { PORT: "http" }))).rejects.toThrow("PORT must be a number");
});

it("refuses a PORT that is taken", async () => {
  const port = await freePort();
  const other = createServer().listen(port, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  await expect(runProcess(npmStart("node", { PORT: String(port) }))).rejects.toThrow(`Port ${port} is not free`);
});

it("serves the shop on PORT, and leaves nothing when npm alone gets SIGTERM", async () => {
  const port = await freePort();
  const demo = await startDemo("node", { env: { PORT: String(port) } });
  onTestFinished(() => demo.stop());
  expect(demo.npm.output()).toContain(`\nShop: http://127.0.0.1:${port}\n`);
  expect(await (await fetch(`http://127.0.0.1:${port}`)).text()).toContain("Troyan jug");

  await demo.npm.stop("SIGTERM");
  await expect.poll(() => demo.traces(), SOON).toEqual([]);
});

it("leaves nothing when it is stopped half-way through starting", async () => {
  const demo = await startDemo("medusa", { until: /Creating Medusa's tables/ });
  onTestFinished(() => demo.stop());
  await expect.poll(() => demo.traces(), SOON).toContainEqual(expect.stringContaining("db:migrate"));

  await demo.npm.stop("SIGTERM");
  await expect.poll(() => demo.traces(), SOON).toEqual([]);
  expect(demo.npm.output()).not.toContain("Shop:");
});
