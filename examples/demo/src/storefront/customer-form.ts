import { z } from "zod";
import type { Checkout } from "./platform.ts";

const text = (max: number, error: string): z.ZodString => z.string({ error }).trim().min(1, error).max(max, error);

const formSchema = z.object({
  name: text(45, "Enter your name, in up to 45 characters.").regex(/\p{L}/u, "Enter your name in letters."),
  email: z.string().trim().pipe(z.email("Enter an address like maria@example.com.").max(80)),
  phone: z
    .string()
    .transform((phone) =>
      phone
        .replace(/[\s()-]/g, "")
        .replace(/^00/, "+")
        .replace(/^0/, "+359"),
    )
    .pipe(z.string().regex(/^\+[1-9]\d{7,14}$/, "Enter a number like +359 88 123 4567.")),
  line1: text(50, "Enter the street and number, in up to 50 characters."),
  city: text(50, "Enter the town, in up to 50 characters."),
  postalCode: z
    .string()
    .trim()
    .regex(/^\d{4}$/, "Enter four digits."),
});

export type FieldName = keyof z.input<typeof formSchema>;

export interface CustomerForm {
  values: Record<string, unknown>;
  errors: Partial<Record<FieldName, string[]>>;
}

/** Filled in, so that trying the demo takes no typing. */
export const SAMPLE_FORM: CustomerForm = {
  values: {
    name: "Мария Петрова",
    email: "maria@example.com",
    phone: "+359 88 123 4567",
    line1: "ул. Шипка 1",
    city: "София",
    postalCode: "1000",
  },
  errors: {},
};

export function parseCustomer(values: Record<string, unknown>): { customer: Checkout["customer"] } | CustomerForm {
  const parsed = formSchema.safeParse(values);
  if (!parsed.success) return { values, errors: z.flattenError(parsed.error).fieldErrors };
  const { name, email, phone, ...address } = parsed.data;
  return { customer: { name, email, phone, address: { ...address, country: "BG" } } };
}
