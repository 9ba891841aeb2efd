import { Hono } from "hono";
import { html } from "hono/html";
import { readForm } from "../form.ts";
import { fact } from "../pages/facts.ts";
import { renderPage } from "../pages/layout.ts";
import type { SandboxEnv } from "../server.ts";
import { ENDED, GRANTED, type Application, type Applications } from "./applications.ts";
import { offersOf } from "./products.ts";
import { act, isAction, isPossible, type Action } from "./steps.ts";

const WARNING = "No money moves, and no lender sees this application.";

const LABELS: readonly (readonly [Action, string])[] = [
  ["pay", "Apply, and be accepted"],
  ["decline", "Apply, and be rejected"],
  ["submit", "Apply, and wait for a decision"],
  ["payOut", "Pay the loan out to the shop"],
  ["resign", "Withdraw"],
];

function applicationPage(application: Application): Promise<Response> {
  const { shop, amount, type, term, products, status, returnUrl } = application;
  const money = (minor: number): string => `${(minor / 100).toFixed(2)} ${shop.currency}`;
  const offer = offersOf(shop, amount, term ?? undefined).find((each) => each.type === type);
  const buttons = LABELS.filter(([action]) => isPossible(action, status)).map(
    ([action, label], index) =>
      html`<button id="${action}" name="action" value="${action}" class="${index === 0 ? "" : "quiet"}">
        ${label}
      </button>`,
  );
  const title = "Comfino loan application";
  const content = html`<section>
      <h1>${title}</h1>
      <dl>
        ${fact("Amount", money(amount), "amount")}
        ${offer && fact("Offer", `${offer.name}: ${offer.loanTerm} × ${money(offer.instalmentAmount)}`)}
        ${fact("Status", html`<code id="status">${status}</code>`)}
      </dl>
      ${GRANTED.includes(status) ? html`<p class="notice">The loan has been granted.</p>` : ""}
      ${ENDED.includes(status) ? html`<p class="problem">This application has ended.</p>` : ""}
      <form method="post">${buttons}</form>
      <p class="language"><a id="back" href="${returnUrl}">Back to the shop</a></p>
    </section>
    <section>
      <h2>Cart</h2>
      <ul class="entries">
        ${products.map(
          ({ name, quantity, price }) =>
            html`<li><span>${quantity} × ${name}</span><strong>${money(quantity * price)}</strong></li>`,
        )}
      </ul>
    </section>`;
  return renderPage({ language: "en", title, warning: WARNING, content });
}

function unknownPage(): Promise<Response> {
  const title = "There is no such application";
  const content = html`<section><h1>${title}</h1></section>`;
  return renderPage({ language: "en", title, warning: WARNING, status: 404, content });
}

export function pageRoutes(baseUrl: string, applications: Applications): Hono<SandboxEnv> {
  const routes = new Hono<SandboxEnv>();
  routes.on(["GET", "POST"], "/apply/:token", async (context) => {
    const application = applications.behind(`${baseUrl}/apply/${context.req.param("token")}`);
    if (application === undefined) return unknownPage();
    const action = context.req.method === "POST" ? ((await readForm(context)).get("action") ?? "") : "";
    if (!isAction(action)) return applicationPage(application);
    await act(applications, application, action);
    return context.redirect(application.returnUrl, 303);
  });
  return routes;
}
