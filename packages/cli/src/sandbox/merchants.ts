import { createPublicKey } from "node:crypto";
import { type AccountForm, accountForms } from "@stotinka/core/internal/catalogue";
import { createInfopayCredentials, type Sandbox } from "@stotinka/sandbox";
import { z } from "zod";
import { optionsOf } from "../config/accounts.ts";
import { returnAddress } from "../config/public-url.ts";

type Options = Readonly<Record<string, unknown>>;

export interface Merchant {
  readonly account: string;
  readonly form: AccountForm;
  /** By their dotted names. */
  readonly options: Readonly<Record<string, string>>;
}

const NAME = "Sandbox shop";

const simulatorSchema = z.object({ addMerchant: z.function({ output: z.looseObject({}) }) });

/** These three simulators need more than `addMerchant()`. Their accounts are named as in the guides. */
async function registerByHand(
  sandbox: Sandbox,
  publicUrl: string,
): Promise<Record<string, [account: string, options: Options]>> {
  const { borica, infopay } = sandbox;
  const [keys, shop] = await Promise.all([createInfopayCredentials(), infopay.addShop({ name: NAME })]);
  const ids = { terminal: "V1800001", merchantId: "1600000001" };
  borica.addTerminal({
    ...ids,
    publicKey: createPublicKey(keys.privateKey),
    backref: returnAddress(publicUrl, "card"),
  });
  const { baseUrl, uniqueId, accessToken, iban } = infopay.addCompany({ iban: shop.iban, name: NAME });
  const erp = { "erp.baseUrl": baseUrl, "erp.uniqueId": uniqueId, "erp.accessToken": accessToken };
  return {
    borica: [
      "card",
      { ...ids, merchantName: NAME, ...keys, gatewayUrl: borica.gatewayUrl, gatewayKeys: borica.publicKey },
    ],
    infopay: ["bank", { ...shop, ...erp }],
    bankTransfer: ["transfer", { iban, beneficiary: NAME, ...erp }],
  };
}

/** Registers one merchant with each gateway of the catalogue. */
export async function registerMerchants(sandbox: Sandbox, publicUrl: string): Promise<Merchant[]> {
  const byHand = await registerByHand(sandbox, publicUrl);
  return accountForms.map((form) => {
    const [account, given] = byHand[form.gateway] ?? [
      form.gateway,
      simulatorSchema.parse(Reflect.get(sandbox, form.gateway)).addMerchant(),
    ];
    const all: Options = { environment: "test", ...given };
    const known = optionsOf(form).flatMap((option) =>
      typeof all[option] === "string" ? [[option, all[option]] as const] : [],
    );
    return { account, form, options: Object.fromEntries(known) };
  });
}
