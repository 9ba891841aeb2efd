import { z } from "zod";
import { ibanSchema } from "../../../base/iban.ts";
import { type KeySource, keySourceSchema } from "../../../base/keys/source.ts";
import { functionSchema } from "../../../base/parse.ts";
import { setting } from "../../../base/setting.ts";
import { type Environment, environmentSchema } from "../../environment.ts";
import { apiUrlSchema, credentialSchema, type InfopayTransportOptions, infopayTransport } from "../options.ts";

/** Required text may be typed `undefined`, so that `process.env.X` fits. It is refused at start-up if it is unset. */
export interface InfopayCheckoutClientOptions extends InfopayTransportOptions {
  /** There is no default, so that nobody goes live, or stays in test, by accident. */
  readonly environment: Environment;
  /** Required in production, whose address is not published. Default in test: Infopay's UAT. */
  readonly baseUrl?: string | undefined;
  readonly authId: string | undefined;
  readonly authSecret: string | undefined;
  readonly shopId: string | undefined;
  /** The shop's account, which is paid into. Spaces and lower case are fine. */
  readonly iban: string | undefined;
  /** Your RSA key for Checkout, not the card terminal's: a file's path, or its content as PEM, DER or Base64. */
  readonly privateKey: KeySource | undefined;
  /** For an encrypted `privateKey`. */
  readonly passphrase?: string | undefined;
  /** The certificate of that key, as registered with Infopay. It may come with its chain. */
  readonly certificate: KeySource | undefined;
  /** The clock by which the certificate's dates and a request's expiry are checked. */
  readonly now?: (() => Date) | undefined;
}

const schema = z.strictObject({
  environment: environmentSchema,
  baseUrl: setting(apiUrlSchema.optional()).optional(),
  authId: credentialSchema,
  authSecret: credentialSchema,
  shopId: credentialSchema,
  iban: setting(ibanSchema),
  privateKey: keySourceSchema,
  passphrase: z.string().optional(),
  certificate: keySourceSchema,
  now: functionSchema<() => Date>().optional(),
  ...infopayTransport,
});

export type CheckoutOptions = z.output<typeof schema>;

export const checkoutOptionsSchema: typeof schema = schema;
