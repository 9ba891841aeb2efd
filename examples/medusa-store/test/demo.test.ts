import { describeJourneys } from "@stotinka/demo/journeys";
import { mendDoublePayment } from "./back-office.ts";

describeJourneys({
  demo: "medusa",
  transfers: true,
  admin: {
    async logIn(page, email, password) {
      await page.locator("[name=email]").fill(email);
      await page.locator("[name=password]").fill(password);
      await page.keyboard.press("Enter");
      await page.waitForURL(/\/app\/orders/);
    },
    findOrder(page, orderNumber) {
      const row = page.getByRole("row").filter({ has: page.getByText(`#${orderNumber}`, { exact: true }) });
      return row.filter({ hasText: "Captured" }).innerText();
    },
    journeys: {
      "a merchant finds a payment made twice, sends the second one back, and exports the month": mendDoublePayment,
    },
  },
});
