import { fileURLToPath } from "node:url";
import { launch } from "@stotinka/demo";

await launch(async (stage) => {
  const terminal = await stage.openTerminal(`${stage.shopUrl}/stotinka/return/card`);
  await stage.startServer({
    name: "the shop",
    command: process.execPath,
    args: ["--import", import.meta.resolve("tsx"), fileURLToPath(new URL("../shop.ts", import.meta.url))],
    cwd: stage.folder,
    env: { ...terminal, PORT: new URL(stage.shopUrl).port },
    readyUrl: stage.shopUrl,
  });
  return {};
});
