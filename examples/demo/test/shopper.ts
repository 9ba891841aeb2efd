import type { Page } from "playwright-core";

/** Fills a cart and the checkout form, and goes to the bank. */
export async function checkOut(page: Page, shopUrl: string, name: string, products: string[], method = "Card") {
  await page.goto(shopUrl);
  for (const title of products) {
    await page.getByRole("button", { name: `Add to cart: ${title}` }).click();
    await page.getByRole("listitem").filter({ hasText: title }).getByText("in your cart").waitFor();
  }
  await page.getByRole("navigation").getByRole("link", { name: "Cart" }).click();
  await page.getByRole("link", { name: "Check out" }).click();
  await page.getByLabel("Full name").fill(name);
  await page.getByLabel("E-mail").fill(`${crypto.randomUUID().slice(0, 8)}@example.com`);
  await page.getByLabel("Phone").fill("088 765 4321");
  await page.getByLabel("Street and number").fill("бул. Цар Освободител 12");
  await page.getByLabel("Town").fill("Пловдив");
  await page.getByLabel("Postcode").fill("4000");
  await page.getByRole("radio", { name: new RegExp(`^${method}`) }).check();
  await page.getByRole("button", { name: /^Pay / }).click();
}

/** Goes through the sandbox's card page and its 3-D Secure step. */
export async function payAtBank(page: Page, card: string, fault?: "lose_return") {
  await page.locator("[name=card]").fill(card);
  await page.locator("[name=expiry]").fill(`12/${(new Date().getFullYear() + 2) % 100}`);
  await page.locator("[name=cvc]").fill("123");
  if (fault) await page.locator("[name=fault]").selectOption(fault);
  await page.locator("#pay").click();
  await page.locator("[name=code]").fill("111111");
  await page.locator("#confirm").click();
}

/** Waits for the storefront's order page, and reads it. */
export async function readOrder(page: Page) {
  return {
    number: await page.locator("#order-number").innerText(),
    customer: await page.locator("#customer").innerText(),
    payment: await page.locator("#payment-state").innerText(),
    total: await page.locator(".total .amount").innerText(),
  };
}
