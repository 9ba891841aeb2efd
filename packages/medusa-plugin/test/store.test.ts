import { afterEach, beforeAll, describe } from "vitest";
import { gatewaySuite } from "../../testing/test/gateway-suite.ts";
import { platformSuite } from "../../testing/test/platform-suite.ts";
import { transferSuite } from "../../testing/test/transfer-suite.ts";
import { crashScenarios } from "./scenarios/crashes.ts";
import { gatewayScenarios } from "./scenarios/gateways.ts";
import { officeScenarios } from "./scenarios/office.ts";
import { ownScenarios } from "./scenarios/own.ts";
import { trapScenarios } from "./scenarios/traps.ts";
import { openStore, type Store } from "./support/driver.ts";

// A boot takes a minute, so all the scenarios share one. Each has a cart and goods of its own.
let store: Store;

beforeAll(async () => {
  store = await openStore();
  return () => store.stop();
});
afterEach(() => {
  store.sandbox.borica.clearFaults();
});

describe("on Medusa", () => {
  platformSuite(() => store);
  trapScenarios(() => store);
  ownScenarios(() => store);
  crashScenarios(() => store);
  gatewaySuite(() => store);
  gatewayScenarios(() => store);
  officeScenarios(() => store);
  transferSuite(() => store);
});
