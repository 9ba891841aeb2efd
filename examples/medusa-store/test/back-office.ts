import { readFile } from "node:fs/promises";
import { boricaCards } from "@stotinka/sandbox";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { checkOut, payAtBank, readOrder } from "../../demo/test/shopper.ts";

/** A shopper has the bank's page open in two tabs, and pays in both. Gives the order's number. */
async function payTwice(admin: Page, shopUrl: string) {
  const profile = await admin.context().browser()?.newContext();
  if (profile === undefined) throw new Error("The admin's tab has no browser.");
  profile.setDefaultTimeout(90_000);
  const tabs = [await profile.newPage(), await profile.newPage()] as const;
  const payPage = tabs[0].waitForRequest(/\/stotinka\/pay\//);
  await checkOut(tabs[0], shopUrl, "Райна Динева", ["Wool socks"]);
  await tabs[1].goto((await payPage).url(), { waitUntil: "commit" });
  await tabs[1].locator("[name=card]").waitFor();
  await payAtBank(tabs[0], boricaCards.visa);
  const { number } = await readOrder(tabs[0]);
  const returned = tabs[1].waitForResponse(/\/stotinka\/return\//);
  await payAtBank(tabs[1], boricaCards.visa);
  await returned;
  await profile.close();
  return number;
}

export async function mendDoublePayment(page: Page, { shopUrl, email }: { shopUrl: string; email: string }) {
  const number = await payTwice(page, shopUrl);
  const count = page.getByRole("link", { name: "Needs review: 1" });
  await count.click();
  await page.getByRole("article", { name: "Paid twice" }).getByRole("link", { name: number, exact: true }).click();

  const payment = page.getByRole("region", { name: "Payment · card" });
  await payment.getByRole("button", { name: "Send the money back" }).click();
  const form = page.getByRole("alertdialog");
  expect(await form.innerText()).toMatch(/Sends 24\.00 EUR back[^]*one try/);
  await form.getByRole("button", { name: "Send the money back" }).click();
  await payment.getByRole("listitem").filter({ hasText: "Refund · 24.00 EUR" }).filter({ hasText: email }).waitFor();
  await count.waitFor({ state: "detached" });

  await page.getByRole("link", { name: "Payments", exact: true }).click();
  await page.getByRole("combobox", { name: "Period" }).click();
  await page.getByRole("option", { name: "This month" }).click();
  await page.waitForURL(/from=\d{4}-\d\d-01/);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Export CSV" }).click();
  const lines = (await readFile(await (await download).path(), "utf8")).split("\r\n");
  // The amount, held, captured, refunded, charged back and net.
  expect(lines.filter((line) => new RegExp(`${number}\\b`).test(line))).toEqual([
    expect.stringContaining('"Paid","EUR",24.00,0.00,48.00,24.00,0.00,24.00'),
  ]);

  await page.getByRole("searchbox", { name: "Search" }).fill(number);
  await page.waitForURL(/search=/);
  await page.getByRole("row").nth(2).waitFor({ state: "detached" });
  await page.getByRole("cell", { name: "card" }).click();
  await page.getByRole("link", { name: `Open the order ${number}` }).waitFor();

  await page.evaluate('document.cookie = "lng=bg; path=/"');
  await page.goto(new URL("/app/stotinka/overview", page.url()).href);
  await page.getByRole("figure", { name: "Платени и неуспешни по дни" }).waitFor();
  await page.getByRole("link", { name: "За преглед", exact: true }).click();
  await page.getByText("Няма нищо за преглед.").waitFor();
}
