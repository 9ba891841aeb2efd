import { z } from "zod";

/** Web pages and PDF files add invisible characters to what is copied from them. */
export function unpaste(value: unknown): unknown {
  if (typeof value !== "string") return value ?? undefined;
  const text = value.replace(/\p{Cf}/gu, "").trim();
  // An environment variable that is declared but left empty means "not set".
  return text === "" ? undefined : text;
}

/** An option as people paste it into a configuration. */
export function setting<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess(unpaste, schema);
}

export const requiredText: z.ZodString = z.string({
  error: ({ input }) => (input === undefined ? "is not set" : "must be a string"),
});
