import { html } from "hono/html";
import { hiddenInputs } from "../../pages/hidden-inputs.ts";
import { renderPage } from "../../pages/layout.ts";
import { ACTION, RC, type Refusal } from "../codes.ts";
import type { Fields } from "../types.ts";

/** BORICA's own error page, which a server can get too: unsigned hidden inputs and an `Error message:` line. */
export function errorPage(request: Fields, { rc, problem }: Refusal, status?: number): Promise<Response> {
  const { TERMINAL = "", TRTYPE = "", ORDER = "" } = request;
  const title = "The request was not processed";
  return renderPage({
    language: "en",
    title,
    status,
    content: html`<section>
      <h1>${title}</h1>
      <p class="problem">${`\nError message: ${problem}\n`}</p>
      <p class="hint">RC ${rc}</p>
      ${hiddenInputs({ ACTION: ACTION.error, RC: rc, TERMINAL, TRTYPE, ORDER })}
    </section>`,
  });
}

export function unknownVisitPage(): Promise<Response> {
  const problem = "The sandbox does not know this payment; it may have been restarted. Start again from the shop.";
  return errorPage({}, { rc: RC.invalidContext, problem }, 404);
}
