import type { Account } from "@stotinka/core";
import { bankart } from "@stotinka/core/bankart";
import { borica } from "@stotinka/core/borica";
import { comfino } from "@stotinka/core/comfino";
import { costplus } from "@stotinka/core/costplus";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import type { InfopayCredentials, Sandbox } from "@stotinka/sandbox";

// The merchant of every fixture. All of it is made up, and none of it may change, because stored rows name it.

export const IBAN: string = "BG80BNBG96611020345678";
export const TERMINAL = { terminal: "V1800001", merchantId: "1600000001" } as const;
export const ERP = { uniqueId: "00000000-0000-4000-8000-000000000001", accessToken: "stored-token" } as const;
export const COSTPLUS = { merchantId: "00000000-0000-4000-8000-000000000002", apiKey: "c".repeat(32) } as const;
const SERIES = "00000000-0000-4000-8000-000000000003";
const CHECKOUT = {
  authId: "00000000-0000-4000-8000-000000000004",
  authSecret: "00000000-0000-4000-8000-000000000005",
  shopId: "00000000-0000-4000-8000-000000000006",
  iban: IBAN,
};
const BANKART = { username: "stored", password: "stored", apiKey: "stored-key", sharedSecret: "stored-secret" };
const COMFINO = { apiKey: "d".repeat(48), currency: "EUR" } as const;

/** Makes the merchant known to every gateway, with one key for BORICA and Infopay. */
export async function enrol(sandbox: Sandbox, certificate: string, backref: string): Promise<void> {
  sandbox.borica.addTerminal({ ...TERMINAL, publicKey: certificate, backref });
  await sandbox.infopay.addShop({ ...CHECKOUT, certificate });
  sandbox.infopay.addCompany({ ...ERP, iban: IBAN, numberSeriesId: SERIES, syncMs: 0 });
  sandbox.bankart.addMerchant(BANKART);
  sandbox.comfino.addMerchant({ ...COMFINO, minAmount: 1000 });
  sandbox.costplus.addMerchant(COSTPLUS);
}

export function accountsOf(sandbox: Sandbox, { privateKey, certificate }: InfopayCredentials): Record<string, Account> {
  const environment = "test";
  const { gatewayUrl, publicKey } = sandbox.borica;
  const bank = {
    ...({ environment, iban: IBAN } as const),
    erp: { ...ERP, baseUrl: sandbox.infopay.baseUrl },
    invoice: { seriesId: SERIES, firstNumber: 41, vatRate: 20 },
  };
  return {
    borica: borica({
      ...TERMINAL,
      environment,
      merchantName: "Shop",
      privateKey,
      gatewayUrl,
      gatewayKeys: [publicKey],
    }),
    infopay: infopay({ ...CHECKOUT, ...bank, baseUrl: sandbox.infopay.baseUrl, privateKey, certificate }),
    transfer: bankTransfer({ ...bank, beneficiary: "Пример ЕООД" }),
    bankart: bankart({ ...BANKART, environment, baseUrl: sandbox.bankart.baseUrl, storedCards: true }),
    comfino: comfino({ ...COMFINO, environment, baseUrl: sandbox.comfino.baseUrl }),
    costplus: costplus({ ...COSTPLUS, environment, baseUrl: sandbox.costplus.baseUrl }),
  };
}

/** The Shopify app's STOTINKA_GATEWAYS. */
export function operatorOptionsOf({ borica, infopay, costplus }: Sandbox): string {
  return JSON.stringify({
    borica: { test: { gatewayUrl: borica.gatewayUrl, gatewayKeys: borica.publicKey } },
    bankTransfer: { test: { "erp.baseUrl": infopay.baseUrl } },
    costplus: { test: { baseUrl: costplus.baseUrl } },
  });
}
