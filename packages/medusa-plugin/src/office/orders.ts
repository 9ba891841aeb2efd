import type { Admin, Payment } from "@stotinka/core";
import type { OrderLink } from "@stotinka/core/internal/office";
import { readAll } from "../query.ts";

// A payment's reference is its cart or its payment collection, and merchants know only the order.

interface PaidUnder {
  readonly cart?: { readonly id: string } | null;
  readonly payment_collections?: readonly ({ readonly id: string } | null)[];
}

interface WithOrder {
  readonly id: string;
  readonly order?: { readonly id: string; readonly display_id: number } | null;
}

/** Nine digits always fit the column. */
const ORDER_NUMBER = /^[#№]? ?(\d{1,9})$/;

async function referencesWhere(filters: object): Promise<string[]> {
  const found = await readAll<PaidUnder>("order", filters, ["cart.id", "payment_collections.id"]);
  return found.flatMap(({ cart, payment_collections = [] }) =>
    [cart, ...payment_collections].flatMap((each) => each?.id ?? []),
  );
}

function search(text: string): Promise<string[]> {
  const number = ORDER_NUMBER.exec(text)?.[1];
  const byNumber = number === undefined ? [] : [{ display_id: Number(number) }];
  return referencesWhere({ $or: [{ id: text }, { custom_display_id: text }, ...byNumber] });
}

async function describe(payments: readonly Pick<Payment, "id" | "metadata">[]): Promise<Map<string, OrderLink>> {
  const id = payments.flatMap(({ metadata: { collectionId } }) =>
    typeof collectionId === "string" ? collectionId : [],
  );
  if (id.length === 0) return new Map();
  const collections = await readAll<WithOrder>("payment_collection", { id }, ["id", "order.id", "order.display_id"]);
  const byCollection = new Map<unknown, WithOrder["order"]>(collections.map((each) => [each.id, each.order]));
  return new Map(
    payments.flatMap((payment) => {
      const order = byCollection.get(payment.metadata.collectionId);
      // The admin's router adds its own base path.
      return order ? [[payment.id, { name: `#${order.display_id}`, url: `/orders/${order.id}` }]] : [];
    }),
  );
}

export const orders: Admin["orders"] = { search, describe, referencesOf: (id) => referencesWhere({ id }) };
