/** Something that Shopify would not let a merchant or a buyer do. A page shows the message; the test API throws it. */
export class Refusal extends Error {
  override readonly name: string = "ShopifyRefusal";
}
