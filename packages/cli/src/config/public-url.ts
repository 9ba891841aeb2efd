import { StotinkaError } from "@stotinka/core";
import { addressSchema, parse } from "@stotinka/core/internal";

export const PUBLIC_URL: string = "STOTINKA_PUBLIC_URL";

/** Where the shop serves Stotinka's routes, without a closing slash. `subject` names it in errors. */
export function readPublicUrl(text: string, subject: string): string {
  const url = parse(addressSchema, text, "invalid_config", subject);
  if (/[?#]/.test(url)) throw new StotinkaError("invalid_config", `${subject} must have no query and no fragment.`);
  return url.replace(/\/+$/, "");
}

export function returnAddress(publicUrl: string, account: string): string {
  return `${publicUrl}/return/${account}`;
}
