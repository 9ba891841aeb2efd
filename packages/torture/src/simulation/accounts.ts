import type { Account as Built } from "@stotinka/core";
import { HOUR } from "@stotinka/core/internal";
import { bankart } from "@stotinka/core/bankart";
import { borica } from "@stotinka/core/borica";
import { comfino } from "@stotinka/core/comfino";
import { costplus } from "@stotinka/core/costplus";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import type { Dice } from "./dice.ts";
import { type FarSide, type Keys, SHOP_URL } from "./gateways.ts";
import { HAPPENINGS } from "./happenings.ts";

/** An account is named after its gateway. */
export type Account = (typeof HAPPENINGS.Payments)[number];
export const ACCOUNTS: readonly Account[] = HAPPENINGS.Payments;

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface Accounts {
  /** Each process builds its own, with its own way out. */
  readonly build: Readonly<Record<Account, (fetch: Fetch) => Built>>;
  readonly iban: string;
  readonly cardFieldsKey: string;
}

/** Opens an account at each gateway, with options and habits that differ from world to world. */
export async function openAccounts(far: FarSide, keys: Keys, dice: Dice): Promise<Accounts> {
  const environment = "test";
  const terminal = { terminal: "V1800001", merchantId: "1600000001" };
  far.borica.addTerminal({ ...terminal, publicKey: keys.terminal.publicKey, backref: `${SHOP_URL}/return/borica` });
  const card = {
    ...{ ...terminal, merchantName: "Shop", gatewayUrl: far.borica.gatewayUrl, gatewayKeys: far.borica.publicKey },
    privateKey: keys.terminal.privateKey.export({ type: "pkcs8", format: "pem" }),
  };

  const shop = { ...(await far.infopay.addShop({ certificate: keys.checkout.certificate })), ...keys.checkout };
  const { iban } = shop;
  const company = far.infopay.addCompany({ iban, syncMs: dice.pick([0, 0, 200]), negativeDebits: dice.chance(0.5) });
  const { baseUrl, uniqueId, accessToken, numberSeriesId: seriesId } = company;
  const erp = { baseUrl, uniqueId, accessToken, statementGapMs: dice.pick([1, 6, 6]) * HOUR };
  const invoice = dice.chance(0.2) ? { seriesId, firstNumber: 1, vatRate: 20, fallbackTaxId: "9999999999" } : undefined;
  const paidWhen = dice.pick(["sent", "sent", "booked"] as const);

  const connector = far.bankart.addMerchant(dice.chance(0.3) ? { postbackUrl: `${SHOP_URL}/webhook/bankart` } : {});
  const menu = { storedCards: true, cardFields: dice.chance(0.4), instalments: { counts: [3, 6] } };
  const lender = { ...far.comfino.addMerchant({ currency: "EUR" }), choices: dice.chance(0.3) };
  const website = far.costplus.addMerchant({
    refunds: dice.pick(["completed", "completed", "pending"] as const),
    refundReply: dice.pick(["refund", "order"] as const),
    ...(dice.chance(0.5) && { webhookUrl: `${SHOP_URL}/webhook/costplus` }),
  });

  return {
    iban,
    cardFieldsKey: connector.publicIntegrationKey,
    build: {
      borica: (fetch) => borica({ environment, ...card, fetch }),
      infopay: (fetch) => infopay({ environment, ...shop, erp, paidWhen, invoice, fetch }),
      bankTransfer: (fetch) => bankTransfer({ environment, iban, beneficiary: "Shop", days: 1, erp, invoice, fetch }),
      bankart: (fetch) => bankart({ ...connector, ...menu, fetch }),
      comfino: (fetch) => comfino({ ...lender, fetch }),
      costplus: (fetch) => costplus({ ...website, fetch }),
    },
  };
}
