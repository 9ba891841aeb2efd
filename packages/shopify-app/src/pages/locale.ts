import type { Locale } from "@stotinka/core";
import type { Context } from "hono";

/** The language that the browser, or the merchant, has asked for. */
export function localeOf(context: Context): Locale {
  return context.get("language") === "bg" ? "bg" : "en";
}
