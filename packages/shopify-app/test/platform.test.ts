import { gatewaySuite } from "../../testing/test/gateway-suite.ts";
import { platformSuite } from "../../testing/test/platform-suite.ts";
import { driverOf, gatewayDriverOf } from "./support/driver.ts";
import { useWorld } from "./support/world.ts";

const world = useWorld();

// Shopify has no bus on which an app could publish events.
platformSuite(() => driverOf(world()), ["events"]);

// It can be told only of what it has asked for, and says nothing when a pending order is cancelled.
gatewaySuite(() => gatewayDriverOf(world()), ["portal", "cancel"]);
