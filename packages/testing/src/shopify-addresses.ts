export interface ShopifyAddresses {
  readonly applicationUrl: string;
  readonly redirectUrls: string[];
  readonly webhookUrl: string;
  readonly sessionUrls: Record<"payment" | "refund" | "capture" | "void", string>[];
}

/** What the Shopify app's TOML files would register, for an app at `url` whose instances take sessions on these ports. */
export function shopifyAddresses(url: string, ...sessionsPorts: number[]): ShopifyAddresses {
  return {
    applicationUrl: `${url}/`,
    redirectUrls: [`${url}/auth/callback`],
    webhookUrl: `${url}/webhooks`,
    sessionUrls: sessionsPorts.map((port) => {
      const at = (kind: string): string => `https://127.0.0.1:${port}/${kind}`;
      return { payment: at("payment"), refund: at("refund"), capture: at("capture"), void: at("void") };
    }),
  };
}
