import type { Charge } from "@stotinka/core";

interface Placement {
  /** Nothing for an order that is to await its money. */
  readonly charge: Charge | undefined;
  /** The one session that may be authorised, once there is one. */
  readonly sessionId?: string;
  /** The cart that is being completed, unless the order came first. */
  readonly cartId?: string | undefined;
}

/**
 * The payments that this process is putting on an order, by id. The provider authorises nothing else, so orders are
 * made only under the ledger's lease, which holds across processes where Medusa's default locks do not.
 */
export const placing: Map<string, Placement> = new Map();
