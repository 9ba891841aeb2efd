// What the Medusa guide uses of Medusa's Next.js starter, which is too large to install for one page.

declare module "next/navigation" {
  export const useParams: <Params extends Record<string, string | string[]>>() => Params;
}

declare module "@lib/data/cart" {
  export function placeOrder(cartId?: string): Promise<unknown>;
}
