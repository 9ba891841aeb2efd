// What Stotinka's own platform plugins share. It changes with them, and is no part of the stable interface.

export { currencyDigits, formatMoney, fromDecimal, toDecimal } from "./base/money.ts";
export { addressSchema, parse } from "./base/parse.ts";
export {
  chargeForOrder,
  describeUnsuccessful,
  followUpsOf,
  hasEndedUnpaid,
  markTaken,
  owedAfterCancel,
} from "./platform/orders.ts";
export { serveNodeRequest } from "./platform/node-http.ts";
export { allowedAddress } from "./platform/return-address.ts";
export { fillTemplate, templateSchema } from "./platform/address-template.ts";
export { endHold } from "./platform/holds.ts";
export { balancedLines } from "./platform/lines.ts";
export { pluginOptionsShape, routesSchema } from "./platform/plugin-options.ts";
export { describeError } from "./base/errors.ts";
