import assert from "node:assert/strict";
import type { Sandbox } from "@stotinka/sandbox";
import { openForm, postReturn } from "../../packages/testing/test/shopper.ts";
import { timed } from "../measure.ts";

/** A cart that is ready to be paid, in either way. */
export interface Cart {
  /** Gives the pay link. */
  start(): Promise<string>;
  payWithDummy(): Promise<unknown>;
  hasOrder(): Promise<boolean>;
}

export interface Platform {
  readonly sandbox: Sandbox;
  /** Takes a shopper from an empty cart to the choice of payment, through the storefront's API. */
  fillCart(): Promise<Cart>;
  stop(): Promise<void>;
}

/** Gives the time that it took, without the bank's. */
export async function payByCard({ sandbox }: Platform, cart: Cart): Promise<number> {
  let form = {};
  const there = await timed(async () => (form = await openForm(await cart.start())));
  const result = await sandbox.borica.pay(form);
  const back = await timed(async () => {
    assert.equal((await postReturn(result)).status, 303, "The shopper was not sent on to the shop.");
  });
  return there + back;
}
