import { z } from "zod";

export interface Address {
  readonly line1?: string | undefined;
  readonly line2?: string | undefined;
  readonly city?: string | undefined;
  readonly postalCode?: string | undefined;
  /** ISO 3166-1 alpha-2. */
  readonly country?: string | undefined;
}

/** Who pays, in any script. Each gateway takes what it needs and reshapes it. */
export interface Customer {
  readonly id?: string | undefined;
  readonly name?: string | undefined;
  readonly email?: string | undefined;
  readonly phone?: string | undefined;
  readonly ip?: string | undefined;
  readonly taxId?: string | undefined;
  readonly address?: Address | undefined;
}

// Platforms give null or "" for what the shopper left out.
const detail = z
  .string()
  .trim()
  .max(500)
  .nullish()
  .transform((text) => (text === null || text === "" ? undefined : text));

export const customerSchema: z.ZodType<Customer> = z.object({
  id: detail,
  name: detail,
  email: detail,
  phone: detail,
  ip: detail,
  taxId: detail,
  address: z
    .object({ line1: detail, line2: detail, city: detail, postalCode: detail, country: detail })
    .nullish()
    .transform((address) => address ?? undefined),
});
