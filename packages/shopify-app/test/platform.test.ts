import { platformSuite } from "../../testing/test/platform-suite.ts";
import { driverOf } from "./support/driver.ts";
import { useWorld } from "./support/world.ts";

const world = useWorld();

// Shopify has no bus on which an app could publish events.
platformSuite(() => driverOf(world()), ["events"]);
