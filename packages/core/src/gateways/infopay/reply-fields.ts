import { z } from "zod";

function textOf(value: unknown): string | null {
  const text = typeof value === "string" || Number.isSafeInteger(value) ? String(value).trim() : "";
  return text === "" ? null : text;
}

/**
 * Infopay leaves a field out, or sends null or "". An odd value here must not cost the rest of the reply.
 * Not `catch`: that builds an error for each absent field, which dominates the reading of a long statement.
 */
export const optionalText: z.ZodType<string | null> = z.unknown().optional().transform(textOf);

export const requiredText: z.ZodType<string> = z.union([z.string().trim().min(1), z.int().transform(String)]);

/** Only a plain `true` counts, so that nothing odd makes a status final. */
export const flag: z.ZodType<boolean> = z.boolean().catch(false);

export function list<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}
