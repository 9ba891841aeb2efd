import { html } from "hono/html";
import { renderPage, type Language } from "../../pages/layout.ts";
import { TEXTS } from "./texts.ts";

/** Stands for the page of the proxy in front of Infopay. */
export function gatewayErrorPage(status: number): Promise<Response> {
  const title = "The gateway could not reach Infopay";
  const content = html`<section><h1>${title}</h1></section>`;
  return renderPage({ language: "en", title, warning: TEXTS.en.warning, status, content });
}

export function unknownPaymentPage(language: Language): Promise<Response> {
  const { unknownTitle: title, unknown, warning } = TEXTS[language];
  const content = html`<section>
    <h1>${title}</h1>
    <p class="problem">${unknown}</p>
  </section>`;
  return renderPage({ language, title, warning, status: 404, content });
}
