import { html } from "hono/html";
import type { ReturnFault } from "../return-faults.ts";
import { hiddenInputs } from "./hidden-inputs.ts";
import { renderPage, type Language } from "./layout.ts";

const LATE_RETURN_MS = 5000;

const EN = {
  title: "Returning to the shop",
  send: "Continue to the shop",
  sendCopy: "Send the first copy in a new tab",
  lostTitle: "The return was lost",
  normal: "The result is on its way to the shop.",
  lose_return:
    "The gateway has the result, but the shop was told nothing, as if you had closed the tab. It has to ask.",
  double_return: "The result is sent to the shop twice.",
  late_return: "The result is held back for a while before it is sent to the shop.",
};

const TEXTS: Record<Language, typeof EN> = {
  en: EN,
  bg: {
    title: "Връщане към магазина",
    send: "Към магазина",
    sendCopy: "Изпрати първото копие в нов раздел",
    lostTitle: "Връщането е изгубено",
    normal: "Резултатът се изпраща към магазина.",
    lose_return:
      "Банката има резултата, но магазинът не е уведомен, сякаш сте затворили раздела. Той трябва сам да попита.",
    double_return: "Резултатът се изпраща към магазина два пъти.",
    late_return: "Резултатът се задържа за малко, преди да бъде изпратен към магазина.",
  },
};

const SEND = `
const form = document.getElementById("return");
const timer = setTimeout(() => form.submit(), Number(form.dataset.wait));
form.addEventListener("submit", () => clearTimeout(timer));`;

const SEND_TWICE = `
const form = document.getElementById("return");
const send = () => form.submit();
fetch(form.action, { method: "POST", mode: "no-cors", body: new URLSearchParams(new FormData(form)) }).then(send, send);`;

interface Return {
  language: Language;
  url: string;
  fields: Readonly<Record<string, string>>;
  fault?: ReturnFault;
  delayMs?: number;
}

/** The page that carries a result to the shop in the shopper's browser, or fails to in the way that was asked for. */
export function returnPage({ language, url, fields, fault, delayMs }: Return): Promise<Response> {
  const texts = TEXTS[language];
  if (fault === "lose_return") {
    const content = html`<section id="lost">
      <h1>${texts.lostTitle}</h1>
      <p>${texts.lose_return}</p>
    </section>`;
    return renderPage({ language, title: texts.lostTitle, content });
  }

  const twice = fault === "double_return";
  const wait = fault === "late_return" ? (delayMs ?? LATE_RETURN_MS) : 0;
  return renderPage({
    language,
    title: texts.title,
    script: twice ? SEND_TWICE : SEND,
    connects: twice,
    content: html`<section>
      <h1>${texts.title}</h1>
      <p>${texts[fault ?? "normal"]}</p>
      <form id="return" method="post" action="${url}" data-wait="${wait}">
        ${hiddenInputs(fields)}
        ${twice ? html`<button id="copy" class="quiet" formtarget="_blank">${texts.sendCopy}</button>` : ""}
        <button id="continue">${texts.send}</button>
      </form>
    </section>`,
  });
}
