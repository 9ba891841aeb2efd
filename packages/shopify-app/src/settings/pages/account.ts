import type { Locale } from "@stotinka/core";
import type { Markup } from "@stotinka/core/internal";
import type { AccountField } from "@stotinka/core/internal/catalogue";
import type { Context } from "hono";
import { html } from "hono/html";
import type { Values } from "../../accounts/accounts.ts";
import type { Offer } from "../../accounts/offers.ts";
import { csrfInput, framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { LEDGER_PATH } from "../../config.ts";
import { localeOf } from "../../pages/locale.ts";
import { type Fault, isHidden, mentionOf } from "../submission.ts";
import { TEXTS } from "../texts.ts";

interface View {
  readonly appUrl: string;
  readonly name: string;
  readonly offer: Offer;
  readonly stored: Values;
  /** What the fields show, other than secrets and keys. */
  readonly values: Values;
  readonly fault?: Fault;
}

const INPUT_TYPES = { text: "text", number: "number", secret: "password", key: "file" } as const;

function fieldOf(field: AccountField, { offer, stored, values, fault }: View, locale: Locale): Markup {
  const texts = TEXTS[locale].form;
  const { name, kind, label, hint, required, preset } = field;
  const value = isHidden(field) ? "" : (values[name] ?? preset ?? "");
  if (kind === "switch") {
    return html`<label class="field"
      ><input type="checkbox" name="${name}" ${value === "true" ? "checked" : ""} /> ${label[locale]}</label
    >`;
  }

  const isStored = isHidden(field) && (stored[name] ?? "") !== "";
  const isInvalid = mentionOf(offer.form.gateway, name).test(fault?.detail ?? "");
  const shared = html`id="${name}" name="${name}" aria-describedby="${name}-hint" aria-invalid="${String(isInvalid)}"`;
  const control =
    kind === "choice"
      ? html`<select ${shared}>
          ${field.choices.map((choice) => html`<option ${choice === value ? "selected" : ""}>${choice}</option>`)}
        </select>`
      : html`<input
          ${shared}
          type="${INPUT_TYPES[kind]}"
          value="${value}"
          placeholder="${preset}"
          autocomplete="${kind === "secret" ? "new-password" : "off"}"
          ${required && !isStored ? "required" : ""}
        />`;
  return html`<div class="field">
    <label for="${name}"
      >${label[locale]}
      ${required || preset !== undefined ? "" : html`<span class="soft">(${texts.optional})</span>`}</label
    >
    ${control}
    <small id="${name}-hint">${hint?.[locale]} ${isStored ? texts.stored : ""}</small>
    ${
      isStored && !required
        ? html`<label
            ><small><input type="checkbox" name="clear:${name}" /> ${texts.clear}</small></label
          >`
        : ""
    }
  </div>`;
}

function faultBox({ type, detail = "" }: Fault, { form }: Offer, locale: Locale): Markup {
  const labelled = form.fields.reduce(
    (text, { name, label }) => text.replace(mentionOf(form.gateway, name), label[locale]),
    detail,
  );
  return html`<div id="fault" role="alert" class="card bad">
    <strong>${TEXTS[locale].faults[type]}</strong>
    <p lang="en">${labelled}</p>
    <small>${TEXTS[locale].form.again}</small>
  </div>`;
}

export function accountPage(context: Context<LoggedIn>, view: View): Promise<Response> {
  const locale = localeOf(context);
  const { form: texts, environments } = TEXTS[locale];
  const { appUrl, name, offer, fault } = view;
  const returnAddress = html`<section class="card">
    <h2>${texts.returnTitle}</h2>
    <p class="soft">${texts.returnHelp}</p>
    <code id="return-address">${appUrl}${LEDGER_PATH}/return/${name}</code>
  </section>`;
  const content = html`${fault === undefined ? "" : faultBox(fault, offer, locale)}
    ${offer.form.registersReturnAddress ? returnAddress : ""}
    <form class="card" method="post" action="/settings/accounts/${name}" enctype="multipart/form-data">
      ${csrfInput(context)} ${offer.form.fields.map((field) => fieldOf(field, view, locale))}
      <div class="buttons">
        <button id="save" class="action main">${texts.save}</button>
        <a class="action" href="/settings">${texts.back}</a>
      </div>
    </form>`;
  const title = `${offer.form.title[locale]} · ${environments[offer.environment]}`;
  return framed(context, { section: "settings", status: fault === undefined ? 200 : 422, title, content });
}
