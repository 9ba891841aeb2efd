// The functions that the entry points export, with the types of what only the engine sees.
export { bankartGateway as bankart } from "../../src/gateways/bankart/gateway/bankart.ts";
export { boricaGateway as borica } from "../../src/gateways/borica/gateway.ts";
export { comfinoGateway as comfino } from "../../src/gateways/comfino/gateway/comfino.ts";
export { costplusGateway as costplus } from "../../src/gateways/costplus/gateway.ts";
export { bankTransferGateway as bankTransfer } from "../../src/gateways/infopay/gateways/bank-transfer.ts";
export { infopayGateway as infopay } from "../../src/gateways/infopay/gateways/infopay.ts";
export type { Gateway } from "../../src/model/gateway.ts";
