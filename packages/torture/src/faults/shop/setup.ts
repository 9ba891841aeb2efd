import { generateKeyPairSync } from "node:crypto";
import type { CaptureInput, StartInput } from "@stotinka/core";
import { MINUTE } from "@stotinka/core/internal";
import type { BankartOptions } from "@stotinka/core/bankart";
import type { BoricaOptions } from "@stotinka/core/borica";
import type { ComfinoOptions } from "@stotinka/core/comfino";
import type { CostplusOptions } from "@stotinka/core/costplus";
import type { BankTransferOptions, InfopayOptions } from "@stotinka/core/infopay";
import type { Sandbox } from "@stotinka/sandbox";

/** What a shop's process is started with, as JSON. */
export interface Setup {
  readonly port: number;
  readonly database: string;
  readonly publicUrl: string;
  readonly clockFile: string;
  readonly accounts: {
    readonly card: BoricaOptions;
    readonly bank: InfopayOptions;
    readonly transfer: BankTransferOptions;
    readonly bankart: BankartOptions;
    readonly comfino: ComfinoOptions;
    readonly costplus: CostplusOptions;
  };
}

/** What its door takes. */
export type Command =
  | { readonly to: "start"; readonly input: StartInput }
  | { readonly to: "capture" | "void" | "refund"; readonly id: string; readonly input: CaptureInput }
  | { readonly to: "cancel"; readonly id: string }
  | { readonly to: "reconcile" };

export async function addMerchants(sandbox: Sandbox, publicUrl: string): Promise<Setup["accounts"]> {
  const { borica, infopay } = sandbox;
  const { publicKey, privateKey } = generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const terminal = { terminal: "V1800001", merchantId: "1600000001" };
  borica.addTerminal({ ...terminal, publicKey, backref: `${publicUrl}/return/card` });
  const gateway = { gatewayUrl: borica.gatewayUrl, gatewayKeys: [borica.publicKey] };

  const shop = await infopay.addShop();
  const { baseUrl, uniqueId, accessToken, iban } = infopay.addCompany({ iban: shop.iban, syncMs: 0 });
  // Often enough for kills to strike the reading of the statement too.
  const erp = { baseUrl, uniqueId, accessToken, statementGapMs: MINUTE };
  return {
    card: { ...terminal, ...gateway, environment: "test", merchantName: "Shop", privateKey },
    bank: { ...shop, environment: "test", erp },
    transfer: { environment: "test", iban, beneficiary: "Shop Ltd", erp },
    bankart: sandbox.bankart.addMerchant(),
    comfino: sandbox.comfino.addMerchant({ currency: "EUR" }),
    costplus: sandbox.costplus.addMerchant(),
  };
}
