// What the Medusa guide uses of Medusa's Next.js starter, which is too large to install for one page.

declare module "next/navigation" {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- So Next.js has it.
  export const useParams: <Params extends Record<string, string | string[]>>() => Params;
}

declare module "@lib/data/cart" {
  export function placeOrder(cartId?: string): Promise<unknown>;
}
