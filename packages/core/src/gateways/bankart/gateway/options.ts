import { z } from "zod";
import { requiredText, setting, unpaste } from "../../../base/setting.ts";
import { type ConnectorOptions, type Connector, connectorShape } from "../options.ts";
import type { ThreeDSecureMode } from "../request-types.ts";
import { languageSchema, THREE_D_SECURE_MODES } from "../requests.ts";

export interface BankartOptions extends ConnectorOptions {
  /** Lets the shopper pay in instalments. Without a contract for them Bankart silently charges one sum. */
  readonly instalments?:
    | {
        /** The counts in the contract, as a list or as text such as "3, 6, 12". */
        readonly counts: readonly number[] | string;
        /** In minor units. A count that gives a smaller instalment is not offered. Default: no limit. */
        readonly leastAmount?: number | undefined;
      }
    | undefined;
  /** Takes the card on our pay page, in Bankart's frames. Needs `publicIntegrationKey`. */
  readonly cardFields?: boolean | undefined;
  readonly publicIntegrationKey?: string | undefined;
  /** Lets signed-in customers keep cards. Needs a contract with the bank. */
  readonly storedCards?: boolean | undefined;
  /** How a card is stored without a payment: by "register", the default, or by a "preauthorize" of 0. */
  readonly storeWith?: "register" | "preauthorize" | undefined;
  /** Default: what the connector is set to. */
  readonly threeDSecure?: ThreeDSecureMode | undefined;
  /** Asks the issuer for a 3-D Secure challenge whenever the shopper is present. */
  readonly preferChallenge?: boolean | undefined;
  /** For a connector that cannot hold money, such as Flik. */
  readonly debitOnly?: boolean | undefined;
  /** The hosted page's language, such as "sl". Default: the payment's locale. */
  readonly language?: string | undefined;
}

/** The options once they are checked. */
export interface Settings extends Connector, Omit<BankartOptions, keyof Connector> {
  readonly instalments?: { readonly counts: readonly number[]; readonly leastAmount?: number | undefined } | undefined;
  readonly cardFields: boolean;
  readonly storedCards: boolean;
  readonly preferChallenge: boolean;
  readonly debitOnly: boolean;
}

function splitCounts(value: unknown): unknown {
  const text = unpaste(value);
  return typeof text === "string" ? (text.match(/[^\s,;]+/g) ?? []).map(Number) : text;
}

const COUNTS = 'must be counts up to 99, such as [3, 6, 12] or "3, 6, 12"';

const instalmentsSchema = z.strictObject({
  counts: z.preprocess(splitCounts, z.array(z.int(COUNTS).min(1, COUNTS).max(99, COUNTS), COUNTS).min(1, COUNTS)),
  leastAmount: z.int("must be a whole number of minor units, such as 5000 for 50.00").nonnegative().optional(),
});

export const gatewayOptionsSchema: z.ZodType<Settings> = z
  .strictObject({
    ...connectorShape,
    instalments: instalmentsSchema.optional(),
    cardFields: z.boolean().default(false),
    publicIntegrationKey: setting(requiredText.max(200).optional()),
    storedCards: z.boolean().default(false),
    storeWith: z.enum(["register", "preauthorize"]).default("register"),
    threeDSecure: setting(z.string().toUpperCase().pipe(z.enum(THREE_D_SECURE_MODES)).optional()),
    preferChallenge: z.boolean().default(false),
    debitOnly: z.boolean().default(false),
    language: setting(languageSchema.optional()),
  })
  .superRefine((options, context) => {
    const refuse = (name: string, message: string): void => {
      context.addIssue({ code: "custom", path: [name], message });
    };
    const { publicIntegrationKey: key, cardFields, debitOnly } = options;
    if (cardFields && key === undefined) refuse("publicIntegrationKey", "is not set, and cardFields needs it");
    if (key !== undefined && [options.apiKey, options.sharedSecret, options.password].includes(key)) {
      refuse("publicIntegrationKey", "holds one of your secrets, and is shown to browsers. Take it from the connector");
    }
    for (const name of ["instalments", "cardFields", "storedCards"] as const) {
      if (debitOnly && options[name]) refuse(name, "cannot go with debitOnly. Give cards an account of their own");
    }
  });
