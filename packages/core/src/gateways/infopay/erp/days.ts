import { z } from "zod";
import { optionalText } from "../reply-fields.ts";

/** The day of a timestamp. It may lack an offset, so reading it as an instant could move it to another day. */
export const optionalDay: z.ZodType<string | null> = optionalText.transform(
  (timestamp) => /^\d{4}-\d\d-\d\d/.exec(timestamp ?? "")?.[0] ?? null,
);

export const requiredDay: z.ZodType<string> = optionalDay.pipe(z.string());
