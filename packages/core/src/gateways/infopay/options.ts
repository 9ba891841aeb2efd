import { z } from "zod";
import type { Fetch } from "../../base/http.ts";
import type { Logger } from "../../base/logger.ts";
import { baseUrlSchema, functionSchema, loggerSchema } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { MINUTE, SECOND } from "../../base/time.ts";

export interface TransportOptions {
  /** How long to wait for each reply. Default: 30 000; at most 60 000. */
  readonly timeoutMs?: number | undefined;
  readonly fetch?: Fetch | undefined;
  /** Gets every message, redacted, at the debug level. */
  readonly logger?: Logger | undefined;
}

export interface Transport extends TransportOptions {
  /** With no slash at its end. */
  readonly baseUrl: string;
  readonly timeoutMs: number;
}

export const credentialSchema: z.ZodType<string> = setting(requiredText.max(4000));

export const apiUrlSchema: z.ZodType<string, string> = baseUrlSchema(/(\/v1)?\/api$/);

export const transportShape: {
  readonly timeoutMs: z.ZodDefault<z.ZodInt>;
  readonly fetch: z.ZodOptional<z.ZodType<Fetch>>;
  readonly logger: z.ZodOptional<z.ZodType<Logger>>;
} = {
  timeoutMs: z
    .int()
    .positive()
    .max(MINUTE)
    .default(30 * SECOND),
  fetch: functionSchema<Fetch>().optional(),
  logger: loggerSchema.optional(),
};
