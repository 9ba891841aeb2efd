// What Stotinka's own packages share. They pin the core's exact version, so nothing under `internal` has to last.

export { currencyDigits, formatMoney, fromDecimal, toDecimal } from "../base/money.ts";
export { addressSchema, isUrl, parse } from "../base/parse.ts";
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
export { returnAddresses } from "../platform/return-address.ts";
export { type GatewayFinder, accountsSchema } from "../engine/account-option.ts";
export type { Gateway } from "../model/gateway.ts";
export { holdsMoney } from "../model/charges.ts";
export { type Markup, type Page, respond, stylesheet } from "../web/document.ts";
export { sumOf } from "../web/pages.ts";
export { templateSchema } from "../platform/address-template.ts";
export { endHold, withdrawSale } from "../platform/holds.ts";
export { balancedLines } from "../platform/lines.ts";
export { pluginOptionsShape, routesSchema } from "../platform/plugin-options.ts";
export { describeError, isRefusal, systemCode, withoutCode } from "../base/errors.ts";
export { readEnvFile } from "../base/env-file.ts";
export { type Block, describeBlocks } from "../base/keys/blocks.ts";
export { readPrivateKey } from "../base/keys/private-key.ts";
export { fingerprint, readPublicKeys } from "../base/keys/public-key.ts";
export { loadBlocks } from "../base/keys/source.ts";
export { clockOf } from "../base/clock.ts";
export { DAY, HOUR, MINUTE, SECOND } from "../base/time.ts";
export { addDays, dayOf } from "../base/days.ts";
export { checkTransfer } from "../gateways/infopay/erp/transfer.ts";
export { desksOf } from "../office/desks.ts";
