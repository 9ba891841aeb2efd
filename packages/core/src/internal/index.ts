// What Stotinka's own packages share. They pin the core's exact version, so nothing under `internal` has to last.

export { currencyDigits, formatMoney, fromDecimal, toDecimal } from "../base/money.ts";
export { addressSchema, parse } from "../base/parse.ts";
export {
  chargeForOrder,
  describeUnsuccessful,
  followUpByKey,
  followUpsOf,
  hasEndedUnpaid,
  markTaken,
  owedAfterCancel,
} from "../platform/orders.ts";
export { serveNodeRequest } from "../platform/node-http.ts";
export { allowedAddress } from "../platform/return-address.ts";
export { fillTemplate, templateSchema } from "../platform/address-template.ts";
export { endHold, withdrawSale } from "../platform/holds.ts";
export { balancedLines } from "../platform/lines.ts";
export { pluginOptionsShape, routesSchema } from "../platform/plugin-options.ts";
export { describeError } from "../base/errors.ts";
export { readEnvFile } from "../base/env-file.ts";
export { type Block, describeBlocks, findBlocks } from "../base/keys/blocks.ts";
export { readPrivateKey } from "../base/keys/private-key.ts";
export { type PublicKey, fingerprint, readPublicKeys } from "../base/keys/public-key.ts";
export { type KeySource, loadBlocks } from "../base/keys/source.ts";
export { DAY, HOUR, MINUTE, SECOND } from "../base/time.ts";
