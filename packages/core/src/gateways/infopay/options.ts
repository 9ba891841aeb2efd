import { z } from "zod";
import { baseUrlSchema } from "../../base/parse.ts";
import { requiredText, setting } from "../../base/setting.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { type TransportOptions, transportShape, type TransportShape } from "../transport.ts";

export interface InfopayTransportOptions extends TransportOptions {
  /** How long to wait for each reply. Default: 30 000; at most 60 000. */
  readonly timeoutMs?: number | undefined;
}

export interface Transport extends InfopayTransportOptions {
  /** With no slash at its end. */
  readonly baseUrl: string;
  readonly timeoutMs: number;
}

export const credentialSchema: z.ZodType<string> = setting(requiredText.max(4000));

export const apiUrlSchema: z.ZodType<string, string> = baseUrlSchema(/(\/v1)?\/api$/);

export const infopayTransport: TransportShape = transportShape({ defaultMs: 30 * SECOND, maxMs: MINUTE });
