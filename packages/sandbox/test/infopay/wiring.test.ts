import { expect, onTestFinished, test } from "vitest";
import { startSandbox } from "../../src/index.ts";

test("the sandbox serves Infopay, and its home page leads to my bank", async () => {
  const { url, infopay, close } = await startSandbox();
  onTestFinished(close);
  const { baseUrl, uniqueId, accessToken } = infopay.addCompany();
  const response = await fetch(`${baseUrl}/api/session`, {
    method: "POST",
    headers: { "content-type": "application/json", "user-agent": "shop/1" },
    body: JSON.stringify({ uniqueId, accessToken }),
  });
  expect(await response.json()).toMatchObject({ Status: "Success" });
  expect(await (await fetch(url)).text()).toContain(infopay.bankUrl);
});
