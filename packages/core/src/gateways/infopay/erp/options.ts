import { z } from "zod";
import { setting } from "../../../base/setting.ts";
import { apiUrlSchema, credentialSchema, type InfopayTransportOptions, infopayTransport } from "../options.ts";

/** Required text may be typed `undefined`, so that `process.env.X` fits. It is refused at start-up if it is unset. */
export interface InfopayErpClientOptions extends InfopayTransportOptions {
  /** "https://integration.infopay.bg", or the sandbox. There is no default, because every call to Infopay is real. */
  readonly baseUrl: string | undefined;
  /** Of the ERP registration in Infopay. Checkout's credentials do not work here. */
  readonly uniqueId: string | undefined;
  readonly accessToken: string | undefined;
}

const schema = z.strictObject({
  baseUrl: setting(
    z.string("is not set. Infopay's is https://integration.infopay.bg, where every call is real").pipe(apiUrlSchema),
  ),
  uniqueId: credentialSchema,
  accessToken: credentialSchema,
  ...infopayTransport,
});

export type ErpOptions = z.output<typeof schema>;

export const erpOptionsSchema: typeof schema = schema;
