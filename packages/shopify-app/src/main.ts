import { describeError } from "@stotinka/core/internal";
import { startShopifyApp } from "./start.ts";

function fail(error: unknown): never {
  console.error(describeError(error));
  process.exit(1);
}

const app = await startShopifyApp(process.env).catch(fail);
for (const signal of ["SIGINT", "SIGTERM"]) {
  // Connections that are kept alive to Shopify or a gateway would hold the process for a while longer.
  process.on(signal, () => void app.close().then(() => process.exit(0), fail));
}
