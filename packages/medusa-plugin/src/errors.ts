import { MedusaError } from "@medusajs/framework/utils";
import { isRefusal } from "@stotinka/core/internal";

const { INVALID_DATA, NOT_ALLOWED, NOT_FOUND } = MedusaError.Types;

/** The errors that trying again will not cure. */
const FINAL: readonly unknown[] = [NOT_ALLOWED, INVALID_DATA, NOT_FOUND];

/** Medusa answers this type with HTTP 400 and the message. Any other hides it. */
export function refusal(message: string, code?: string): MedusaError {
  return new MedusaError(NOT_ALLOWED, message, code);
}

export function asRefusal(error: unknown): never {
  throw isRefusal(error) ? refusal(error.message, error.code) : error;
}

/** Why Medusa has said no. Any other error is thrown on. Workflows reject with plain objects, not instances of Error. */
export function reasonOf(error: unknown): string {
  const isTyped = typeof error === "object" && error !== null && "type" in error && "message" in error;
  if (isTyped && FINAL.includes(error.type)) return String(error.message);
  throw error;
}
