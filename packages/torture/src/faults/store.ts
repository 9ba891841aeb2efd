import type { Payment } from "@stotinka/core";
import type { Sandbox } from "@stotinka/sandbox";
import type { DatabaseServer } from "@stotinka/testing";
import type { Evidence } from "../checks/index.ts";
import type { Server } from "./server.ts";

/** The names that every store gives to its accounts of the six gateways. */
export const ACCOUNTS = ["card", "bank", "transfer", "bankart", "comfino", "costplus"] as const;
export type Account = (typeof ACCOUNTS)[number];

export interface Way {
  readonly account: Account;
  readonly capture: "automatic" | "manual";
}

/** Each account for a sale, and those that can hold money once more for that. */
export const WAYS: readonly Way[] = [
  ...ACCOUNTS.map((account): Way => ({ account, capture: "automatic" })),
  { account: "card", capture: "manual" },
  { account: "bankart", capture: "manual" },
];

/** A checkout with a started payment, and what its merchant can do with the platform's own buttons. */
export interface Cart {
  readonly reference: string;
  readonly payUrl: string;
  readonly amount: number;
  readonly capture: (amount: number) => Promise<unknown>;
  readonly refund: (amount: number) => Promise<unknown>;
  readonly cancel: () => Promise<unknown>;
}

export type Shown = Pick<Evidence, "orders" | "undone" | "requests">;

/** What is put under faults. Only its servers and its database are ever killed. */
export interface Store {
  readonly sandbox: Sandbox;
  readonly ledgerUrl: string;
  readonly servers: readonly Server[];
  readonly database?: DatabaseServer | undefined;
  readonly checkOut: (way: Way) => Promise<Cart>;
  /** Moves the sandbox's clock and the servers' together. */
  readonly advance: (ms: number) => Promise<void>;
  /** Runs the background job once. */
  readonly work: () => Promise<unknown>;
  /** The store's own orders, and what is left half done in them. */
  readonly read: (payments: readonly Payment[]) => Promise<Shown>;
  readonly stop: () => Promise<unknown>;
}
