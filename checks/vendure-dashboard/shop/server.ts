import { bootstrap } from "@vendure/core";
import { config } from "./vendure-config.js";

await bootstrap(config);
console.log("The test shop is ready.");
