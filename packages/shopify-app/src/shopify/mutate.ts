import { describeError } from "@stotinka/core/internal";
import type { App } from "../app.ts";
import { type Answer, answerOf } from "./answers.ts";
import { API_VERSION, fetchShop } from "./library.ts";
import { accessToken } from "./tokens.ts";

/** Sends one mutation to the Payments Apps API, for which the library has no client. It never throws. */
export async function mutate(app: App, shop: string, query: string, variables: unknown): Promise<Answer> {
  try {
    let token: string | undefined;
    for (let tries = 0; tries < 2; tries++) {
      token = await accessToken(app, shop, token);
      if (token === undefined) break;
      const response = await fetchShop(app.config, `https://${shop}/payments_apps/api/${API_VERSION}/graphql.json`, {
        method: "POST",
        headers: { "content-type": "application/json", "x-shopify-access-token": token },
        body: JSON.stringify({ query, variables }),
      });
      const json: unknown = await response.json().catch(() => undefined);
      if (response.status !== 401) return answerOf(response.status, json);
    }
    return answerOf(401, undefined);
  } catch (error) {
    app.log.warn("Shopify could not be reached.", { shop, cause: describeError(error) });
    return { type: "unavailable", problem: "Shopify could not be reached." };
  }
}
