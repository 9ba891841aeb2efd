import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { launch } from "@stotinka/demo";
import { freePort } from "@stotinka/testing";
import { vendurePlatform } from "./platform.mts";
import { seed } from "./seed.mts";

await launch(async (stage) => {
  const port = await freePort();
  const backendUrl = `http://127.0.0.1:${port}`;
  const password = randomBytes(12).toString("hex");
  await stage.startServer({
    name: "Vendure",
    command: process.execPath,
    args: [fileURLToPath(new URL("../dist/index.js", import.meta.url))],
    cwd: stage.folder,
    env: {
      ...(await stage.openTerminal(`${backendUrl}/stotinka/return/card`)),
      ...(await stage.openBankAccount()),
      PORT: String(port),
      BACKEND_URL: backendUrl,
      SHOP_URL: stage.shopUrl,
      DATABASE_FILE: join(stage.folder, "vendure.db"),
      SUPERADMIN_PASSWORD: password,
    },
    readyUrl: `${backendUrl}/health`,
  });
  await stage.step("Filling the shelves", () => seed(backendUrl, password));
  await stage.serveStorefront(vendurePlatform(backendUrl));
  return { bankUrl: stage.bankUrl };
});
