import { z } from "zod";
import { addressSchema } from "../base/parse.ts";

const PLACEHOLDER = /\{(\w+)\}/g;

/** An address with placeholders such as `{order_code}`. It is kept as typed, so that its braces are not encoded. */
export function templateSchema(names: readonly string[]): z.ZodType<string, string> {
  const blanks = Object.fromEntries(names.map((name) => [name, ""]));
  return z
    .string()
    .trim()
    .refine((text) => addressSchema.safeParse(text).success, "must be a full https:// address (or http://localhost)")
    .refine(
      (text) => !/[{}]/.test(fillTemplate(text, blanks)),
      `knows only ${names.map((name) => `{${name}}`).join(", ")}`,
    );
}

export function fillTemplate(template: string, values: Readonly<Record<string, string>>): string {
  return template.replace(PLACEHOLDER, (placeholder, name: string) =>
    Object.hasOwn(values, name) ? encodeURIComponent(values[name] ?? "") : placeholder,
  );
}
