// The Shopify app on a shared clock, with a door on DOOR_PORT that has it do its background work at once.
import { createServer } from "node:http";
import { startShopifyApp } from "../../../../shopify-app/src/index.ts";
import { readClock } from "../clock-file.ts";
import { serveDoor } from "../door.ts";

const app = await startShopifyApp(process.env, { now: readClock(process.env.CLOCK_FILE ?? "") });
createServer((request, response) => {
  serveDoor(request, response, app.work);
}).listen(Number(process.env.DOOR_PORT), "127.0.0.1", () => {
  console.log("The door is open.");
});
