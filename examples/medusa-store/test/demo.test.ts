import { describeJourneys } from "@stotinka/demo/journeys";
import { mendDoublePayment } from "./back-office.ts";

describeJourneys({
  demo: "medusa",
  transfers: true,
  async findOrderInAdmin(page, { url, email, password }, orderNumber) {
    await page.goto(url);
    await page.locator("[name=email]").fill(email);
    await page.locator("[name=password]").fill(password);
    await page.keyboard.press("Enter");
    const row = page.getByRole("row").filter({ has: page.getByText(`#${orderNumber}`, { exact: true }) });
    const shown = await row.filter({ hasText: "Captured" }).innerText();
    await mendDoublePayment(page, email);
    return shown;
  },
});
