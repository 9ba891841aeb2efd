export { boricaCards } from "./borica/cards.ts";
export type { BoricaFault } from "./borica/faults.ts";
export type { BoricaPayOptions, BoricaReturn } from "./borica/shopper.ts";
export type { BoricaSandbox } from "./borica/simulator.ts";
export type { BoricaTerminalOptions } from "./borica/terminal.ts";
export type { BoricaMovement } from "./borica/transactions.ts";
export type { SandboxClock } from "./clock.ts";
export type { SandboxRequest } from "./request-log.ts";
export { startSandbox, type Sandbox, type SandboxOptions } from "./sandbox.ts";
