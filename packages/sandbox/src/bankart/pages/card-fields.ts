import { html, raw } from "hono/html";
import { PATHS } from "../paths.ts";

/** The part of payment.js that shops use. It finds its own host as the real one does, by `data-main`. */
export const PAYMENT_JS: string = `"use strict";
window.PaymentJs = class PaymentJs {
  #origin = new URL(document.querySelector('script[data-main="payment-js"]').src).origin;
  #frames = {};
  #listeners = [];
  #waiting = [];
  #key = "";

  init(key, numberId, cvvId, onReady) {
    this.#key = key;
    let loading = 2;
    addEventListener("message", ({ source, data }) => {
      const field = ["number", "cvv"].find((name) => this.#frames[name]?.contentWindow === source);
      if (field === undefined) return;
      if (data.ready && --loading === 0) onReady(this);
      if (data.result) this.#waiting.shift()?.(data.result);
      for (const each of this.#listeners) if (each.field === field && each.event === data.event) each.listener(data);
    });
    for (const [field, id] of [["number", numberId], ["cvv", cvvId]]) {
      const frame = (this.#frames[field] = document.createElement("iframe"));
      frame.title = field === "cvv" ? "CVV" : "Card number";
      frame.src = this.#origin + "${PATHS.frame}?field=" + field;
      Object.assign(frame.style, { display: "block", width: "100%", height: "100%", border: "0" });
      document.getElementById(id).append(frame);
    }
  }

  setNumberStyle(style) { this.#tell("number", { style }); }
  setCvvStyle(style) { this.#tell("cvv", { style }); }
  numberOn(event, listener) { this.#listeners.push({ field: "number", event, listener }); }
  cvvOn(event, listener) { this.#listeners.push({ field: "cvv", event, listener }); }

  tokenize(card, onToken, onErrors) {
    this.#waiting.push(({ token, cardData, errors }) => (errors ? onErrors(errors) : onToken(token, cardData)));
    this.#tell("number", { tokenize: { ...card, key: this.#key } });
  }

  #tell(field, message) { this.#frames[field].contentWindow.postMessage(message, this.#origin); }
};
`;

// The card's digits pass between the two frames, which share an origin, and never through the shop's page.
const FRAME_SCRIPT = `
const input = document.querySelector("input");
const tell = (message) => parent.postMessage(message, "*");
function cvv() {
  for (let index = 0; index < parent.length; index++) {
    try {
      const field = parent[index].document.getElementById("cvv");
      if (field) return field.value;
    } catch {}
  }
  return "";
}
for (const event of ["input", "focus", "blur"]) input.addEventListener(event, () => tell({ event }));
addEventListener("message", async ({ source, data }) => {
  if (source !== parent) return;
  for (const [name, value] of Object.entries(data.style ?? {})) input.style[name] = value;
  if (!data.tokenize) return;
  const body = new URLSearchParams({ ...data.tokenize, number: input.value, cvv: cvv() });
  tell({ result: await (await fetch("${PATHS.tokenize}", { method: "POST", body })).json() });
});
tell({ ready: true });`;

const FRAME_STYLE = `html, body { height: 100%; margin: 0; overflow: hidden; }
input { box-sizing: border-box; width: 100%; height: 100%; border: 0; outline: 0; background: none; font: 1rem system-ui; }`;

const FIELDS = {
  number: { label: "Card number", example: "Test card: 4111 … 1111" },
  cvv: { label: "CVV", example: "123" },
} as const;

export async function framePage(field: keyof typeof FIELDS): Promise<Response> {
  const { label, example } = FIELDS[field];
  const page = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>${label}</title>
        ${raw(`<style>${FRAME_STYLE}</style>`)}
      </head>
      <body>
        <input id="${field}" aria-label="${label}" placeholder="${example}" inputmode="numeric" autocomplete="off" />
        ${raw(`<script>${FRAME_SCRIPT}</script>`)}
      </body>
    </html>`;
  return new Response(page.toString(), { headers: { "content-type": "text/html; charset=utf-8" } });
}
