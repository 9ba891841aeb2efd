import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { boricaCards } from "@stotinka/sandbox";
import { type RunningProcess, freePort, launchBrowser, startPostgres, startProcess } from "@stotinka/testing";
import type { Page } from "playwright-core";
import { payAtBank } from "../../examples/demo/test/shopper.ts";
import { ROOT } from "../../scripts/run.mjs";

/** What stands round a shop while it takes a payment. All of it stops at the end of an `await using` block. */
export class Scene implements AsyncDisposable {
  readonly #stops: (() => unknown)[] = [];

  defer(stop: () => unknown): void {
    this.#stops.unshift(stop);
  }

  async server<T extends RunningProcess>(starting: Promise<T>): Promise<T> {
    const server = await starting;
    this.defer(() => server.stop());
    return server;
  }

  async database(): Promise<string> {
    const postgres = await startPostgres();
    this.defer(() => postgres.stop());
    return postgres.createDatabase();
  }

  /** Runs `stotinka sandbox`, and gives the settings that it prints for BORICA. */
  async bank(publicUrl: string): Promise<Record<string, string>> {
    const args = [join(ROOT, "packages/cli/bin/stotinka.mjs"), "sandbox", "--public-url", publicUrl];
    const ready = /^BORICA_GATEWAY_KEYS=.+\n/m;
    const sandbox = await this.server(startProcess({ command: process.execPath, args, ready }));
    const settings = parseEnv((sandbox.output().match(/^BORICA_.+/gm) ?? []).join("\n"));
    return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, String(value)]));
  }

  /** A storefront that only receives the shopper. */
  async storefront(): Promise<string> {
    const port = await freePort();
    const server = createServer((_, response) => response.end("The storefront")).listen(port, "127.0.0.1");
    await once(server, "listening");
    this.defer(() => {
      server.close().closeAllConnections();
    });
    return `http://127.0.0.1:${port}`;
  }

  async page(): Promise<Page> {
    const browser = await launchBrowser();
    this.defer(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    return page;
  }

  /** Pays by card in a browser, and waits until that has come back to the shop. */
  async pay(payUrl: string, returnUrl: string | RegExp): Promise<Page> {
    const page = await this.page();
    await page.goto(payUrl, { waitUntil: "commit" });
    await payAtBank(page, boricaCards.visa);
    await page.waitForURL(
      typeof returnUrl === "string" ? ({ href }): boolean => href.startsWith(returnUrl) : returnUrl,
    );
    return page;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    for (const stop of this.#stops) await stop();
  }
}
