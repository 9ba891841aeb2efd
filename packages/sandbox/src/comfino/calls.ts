export const CALLS = {
  offers: ["GET", "/v1/financial-products"],
  productDetails: ["POST", "/v1/financial-products"],
  lowestInstalment: ["GET", "/v1/best-possible-loan-parameters"],
  productTypes: ["GET", "/v1/product-types"],
  creditors: ["GET", "/v1/creditors"],
  createOrder: ["POST", "/v1/orders"],
  changeAmount: ["PUT", "/v1/orders/legalize"],
  getOrder: ["GET", "/v1/orders/:id"],
  cancelOrder: ["PUT", "/v1/orders/:id/cancel"],
  isActive: ["GET", "/v1/user/is-active"],
  widgetKey: ["GET", "/v1/widget-key"],
  widgetTypes: ["GET", "/widget/v1/widget-types"],
  reportError: ["POST", "/v2/log-plugin-error"],
  reportRemoval: ["PUT", "/v1/log-plugin-remove"],
  reportAbandonedCart: ["POST", "/v1/abandoned_cart"],
} as const;

export type ComfinoCall = keyof typeof CALLS;

export function isCall(name: string): name is ComfinoCall {
  return Object.hasOwn(CALLS, name);
}

/** A request that Comfino turns down: with a message, or with errors by field. */
export class Refusal extends Error {
  readonly status: number;
  readonly json: object;

  constructor(status: number, complaint: string | Record<string, string>) {
    super(typeof complaint === "string" ? complaint : JSON.stringify(complaint));
    this.status = status;
    this.json = typeof complaint === "string" ? { message: complaint } : { errors: complaint };
  }
}
