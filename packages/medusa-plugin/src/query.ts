import { container } from "@medusajs/framework";
import { ContainerRegistrationKeys } from "@medusajs/framework/utils";

/** Medusa types a query's result only inside a store, so the caller names the shape. */
export async function readAll<Shape>(
  entity: string,
  filters: object,
  fields: string[],
  pagination?: object,
): Promise<Shape[]> {
  const query = container.resolve(ContainerRegistrationKeys.QUERY);
  const { data }: { data: Shape[] } = await query.graph({ entity, fields, filters, pagination });
  return data;
}

export async function readOne<Shape>(entity: string, id: string, fields: string[]): Promise<Shape | undefined> {
  return (await readAll<Shape>(entity, { id }, fields))[0];
}
