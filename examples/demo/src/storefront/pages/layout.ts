import { html } from "hono/html";
import { SHOP_NAME } from "../catalogue.ts";

/** Markup whose values `html` has escaped. */
export type Html = ReturnType<typeof html>;

export interface Page {
  title: string;
  body: Html;
}

export function layout({ title, body }: Page, itemsInCart: number): Html {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${SHOP_NAME}</title>
        <link rel="icon" href="/art/troyan-jug" />
        <link rel="stylesheet" href="/style.css" />
      </head>
      <body>
        <header>
          <p class="ribbon">A demo of Stotinka. The bank is simulated, and no money moves.</p>
          <div class="bar">
            <a class="brand" href="/">${SHOP_NAME}</a>
            <nav aria-label="Shop">
              <a href="/orders">Orders</a>
              <a href="/cart">Cart <span class="count">${itemsInCart}</span></a>
            </nav>
          </div>
        </header>
        <main>${body}</main>
        <footer>Payments by Stotinka. Every cent ends up on an order, or in front of a person.</footer>
      </body>
    </html>`;
}
