import { z } from "zod";
import type { Fetch } from "../base/http.ts";
import type { Logger } from "../base/logger.ts";
import { functionSchema, loggerSchema } from "../base/parse.ts";

/** What every client and gateway takes. Each adds a `timeoutMs`, whose limits are its own. */
export interface TransportOptions {
  readonly fetch?: Fetch | undefined;
  /** Gets every message, redacted, at the debug level. */
  readonly logger?: Logger | undefined;
}

export interface TransportShape {
  readonly timeoutMs: z.ZodDefault<z.ZodInt>;
  readonly fetch: z.ZodOptional<z.ZodType<Fetch>>;
  readonly logger: z.ZodOptional<z.ZodType<Logger>>;
}

export function transportShape(timeout: { readonly defaultMs: number; readonly maxMs: number }): TransportShape {
  return {
    timeoutMs: z.int().positive().max(timeout.maxMs).default(timeout.defaultMs),
    fetch: functionSchema<Fetch>().optional(),
    logger: loggerSchema.optional(),
  };
}
