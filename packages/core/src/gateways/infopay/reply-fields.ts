import { z } from "zod";

/** Infopay leaves a field out, or sends null or "". An odd value here must not cost the rest of the reply. */
export const optionalText: z.ZodType<string | null> = z
  .union([z.string().trim().min(1), z.int().transform(String)])
  .nullable()
  .catch(null);

export const requiredText: z.ZodType<string> = z.union([z.string().trim().min(1), z.int().transform(String)]);

/** Only a plain `true` counts, so that nothing odd makes a status final. */
export const flag: z.ZodType<boolean> = z.boolean().catch(false);

export function list<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}
