import type { Markup } from "@stotinka/core/internal";
import type { Context } from "hono";
import { html } from "hono/html";
import type { Account } from "../../accounts/accounts.ts";
import { type Offer, freeName } from "../../accounts/offers.ts";
import { banner, csrfInput, framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { localeOf } from "../../pages/locale.ts";
import { FLASHES, TEXTS } from "../texts.ts";

interface Overview {
  readonly offers: readonly Offer[];
  readonly accounts: readonly Account[];
  readonly activationUrl: string;
}

function accountItem(context: Context<LoggedIn>, { name, offer, state }: Account): Markup {
  const locale = localeOf(context);
  const { accounts: texts, environments } = TEXTS[locale];
  const button = (action: "on" | "off" | "remove"): Markup =>
    html`<form method="post" action="/settings/accounts/${name}/${action}">
      ${csrfInput(context)}<button id="${action}-${name}" class="action">${texts[action]}</button>
    </form>`;
  return html`<li class="row">
    <div>
      <strong>${offer.form.title[locale]}</strong> <span class="tag">${environments[offer.environment]}</span>
      ${state === "off" ? html`<span class="tag">${texts.isOff}</span>` : ""}
      <small>${name}</small>
    </div>
    <div class="buttons">
      <a id="edit-${name}" class="action" href="/settings/accounts/${name}">${texts.edit}</a>
      ${state === "on" ? button("off") : [button("on"), button("remove")]}
    </div>
    ${state === "off" ? html`<small>${texts.offHelp}</small>` : ""}
  </li>`;
}

function offerItems(context: Context<LoggedIn>, { offers, accounts }: Overview): Markup[] {
  const locale = localeOf(context);
  const taken = accounts.map(({ name }) => name);
  const link = (offer: Offer): Markup | "" => {
    const name = freeName(offer, taken);
    if (name === undefined) return "";
    return html`<a id="add-${name}" class="action" href="/settings/accounts/${name}"
      >+ ${TEXTS[locale].environments[offer.environment]}</a
    >`;
  };
  return [...new Set(offers.map(({ form }) => form))].map(
    (form) =>
      html`<li class="row">
        <div><strong>${form.title[locale]}</strong><small>${form.method[locale]}</small></div>
        <div class="buttons">${offers.filter((offer) => offer.form === form).map(link)}</div>
      </li>`,
  );
}

export function overviewPage(context: Context<LoggedIn>, overview: Overview): Promise<Response> {
  const locale = localeOf(context);
  const { title, flashes, accounts: texts, activation } = TEXTS[locale];
  const { accounts, activationUrl } = overview;
  const flash = FLASHES.find((each) => each === context.req.query("flash"));
  const activate = html`<form class="card" method="post" action="/settings/activate">
    <h2>${activation.title}</h2>
    <p class="soft">${activation.help}</p>
    ${csrfInput(context)}<button id="activate" class="action main">${activation.button}</button>
  </form>`;
  const content = html`${flash === undefined ? "" : banner("flash", flash === "saved" ? "success" : "warning", flashes[flash])}
    <section class="card">
      <h2>${texts.title}</h2>
      <p class="soft">${accounts.length === 0 ? texts.none : ""} ${texts.help}</p>
      <ul>
        ${accounts.map((account) => accountItem(context, account))}
      </ul>
    </section>
    ${accounts.some(({ state }) => state === "on") ? activate : ""}
    <section class="card">
      <h2>${texts.add}</h2>
      <ul>
        ${offerItems(context, overview)}
      </ul>
    </section>`;
  // The shop's own domain passes the merchant on to Shopify's admin.
  const formOrigins = [new URL(activationUrl).origin, "https://*.shopify.com"];
  return framed(context, { section: "settings", title, content, formOrigins });
}
