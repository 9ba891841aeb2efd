import { z } from "zod";

/** The day of a timestamp. It may lack an offset, so reading it as an instant could move it to another day. */
export const dayOfTimestamp: z.ZodType<string> = z
  .string()
  .regex(/^\d{4}-\d\d-\d\d/)
  .transform((timestamp) => timestamp.slice(0, 10));

export const optionalDay: z.ZodType<string | null> = dayOfTimestamp.nullable().catch(null);
