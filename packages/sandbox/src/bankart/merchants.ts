import { randomBytes } from "node:crypto";

/** One connector's credentials. They can be spread into the options of the core's `bankart`. */
export interface BankartMerchant {
  readonly environment: "test";
  readonly baseUrl: string;
  readonly username: string;
  readonly password: string;
  readonly apiKey: string;
  readonly sharedSecret: string;
  readonly publicIntegrationKey: string;
}

interface Contract {
  /** The counts that are allowed; by default any. With `false` the field is ignored and the card pays one sum. */
  readonly instalments?: readonly number[] | false;
  /** Default: true. */
  readonly storedCards?: boolean;
  /** A connector such as Flik's: no holds, card fields, stored cards or instalments. */
  readonly debitOnly?: boolean;
  /** Takes only the password hashed ten times, in place of the one as typed. */
  readonly hashedPassword?: boolean;
  /** The body digest in callbacks. Default: that of the request. */
  readonly callbackDigest?: "sha512" | "md5";
  /** Sends every callback about a portal action or a chargeback here, in place of the payment's address. */
  readonly postbackUrl?: string;
}

/** Connectors with one `username` share its limit of status requests. */
export type BankartMerchantOptions = Contract & Partial<Omit<BankartMerchant, "environment" | "baseUrl">>;

export type Connector = Contract & BankartMerchant;

export function randomHex(bytes: number): string {
  return randomBytes(bytes).toString("hex");
}

export function credentialsFor(baseUrl: string, options: BankartMerchantOptions): BankartMerchant {
  return {
    environment: "test",
    baseUrl,
    username: options.username ?? `api-user-${randomHex(4)}`,
    password: options.password ?? `pw-${randomHex(12)}`,
    apiKey: options.apiKey ?? `key-${randomHex(12)}`,
    sharedSecret: options.sharedSecret ?? `secret-${randomHex(16)}`,
    publicIntegrationKey: options.publicIntegrationKey ?? `public-${randomHex(8)}`,
  };
}
