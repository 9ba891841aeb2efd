import type { Accounts } from "./accounts.ts";
import type { FarSide } from "./gateways.ts";
import type { Orders } from "./orders.ts";
import type { Shop } from "./shop.ts";
import type { Stage } from "./stage.ts";

/** What shoppers and merchants act on. */
export interface Cast {
  readonly stage: Stage;
  readonly far: FarSide;
  readonly accounts: Accounts;
  readonly shop: Shop;
  readonly orders: Orders;
  /** False where no notification arrives. Nothing is then done that only a notification could tell of. */
  readonly hears: boolean;
  /** What each key was meant to move. */
  readonly requests: Map<string, number>;
}

/** Does something at a gateway. Gives nothing if the gateway will not have it, as with a link that has expired. */
export async function ifAllowed<Result>(act: () => Result | Promise<Result>): Promise<{ result: Result } | undefined> {
  try {
    return { result: await act() };
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    return undefined;
  }
}
