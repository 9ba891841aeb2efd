import { type Page, respond } from "@stotinka/core/internal";
import type { Context } from "hono";

/** Answers with a page like the ledger's own, so that a shopper sees one site. None of the app's has a script. */
export async function sendPage(context: Context, page: Omit<Page, "bad" | "script" | "guest">): Promise<Response> {
  const response = await respond({ ...page, bad: false });
  // This keeps the cookies and headers that have been set on the way.
  return context.newResponse(response.body, response);
}
