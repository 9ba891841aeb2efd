import { StotinkaError } from "../../base/errors.ts";
import type { Fetch } from "../../base/http.ts";
import type { Logger } from "../../base/logger.ts";
import { type Environment, otherEnvironment } from "../environment.ts";
import { ENVIRONMENTS } from "./environments.ts";
import type { Fields } from "./fields.ts";
import type { ParsedOptions } from "./options.ts";
import { Signatures } from "./signatures.ts";
import { fitText } from "./text.ts";

/** One merchant's terminal, ready for use. It keeps neither the key's text nor the passphrase. */
export interface Terminal {
  readonly id: string;
  readonly environment: Environment;
  readonly currency: string;
  readonly url: string;
  /** The same on every request that moves money. */
  readonly merchantFields: Fields;
  readonly forceChallenge: boolean;
  readonly signatures: Signatures;
  readonly timeoutMs: number;
  readonly fetch: Fetch | undefined;
  readonly logger: Logger | undefined;
}

/** Reads the keys, and refuses a mix of test and live. `subject` names the options in errors. */
export function openTerminal(options: ParsedOptions, subject: string): Terminal {
  const { environment, merchantUrl, merchantEmail } = options;
  const url = options.gatewayUrl ?? ENVIRONMENTS[environment].url;
  const other = otherEnvironment(environment);
  if (new URL(url).hostname === new URL(ENVIRONMENTS[other].url).hostname) {
    throw new StotinkaError(
      "invalid_config",
      `${subject}.gatewayUrl is BORICA's ${other} gateway, but the environment is "${environment}". Remove the option: the environment picks the address.`,
    );
  }
  return {
    id: options.terminal,
    environment,
    currency: options.currency,
    url,
    merchantFields: {
      MERCHANT: options.merchantId,
      MERCH_NAME: fitText(options.merchantName, 80),
      ...(merchantUrl !== undefined && { MERCH_URL: merchantUrl }),
      ...(merchantEmail !== undefined && { EMAIL: merchantEmail }),
      COUNTRY: "BG",
    },
    forceChallenge: options.forceChallenge,
    signatures: new Signatures(options, subject),
    timeoutMs: options.timeoutMs,
    fetch: options.fetch,
    logger: options.logger,
  };
}
