import type { Markup } from "@stotinka/core/internal";
import { type Problem, type Tone, labelsFor } from "@stotinka/core/internal/office";
import type { Context } from "hono";
import { html } from "hono/html";
import { banner, framed } from "../../admin/frame.ts";
import type { LoggedIn } from "../../admin/login.ts";
import { localeOf } from "../../pages/locale.ts";

/** What came of a request, for the top of the page. */
export interface Outcome {
  readonly status?: number;
  readonly tone: Tone;
  readonly message: string;
}

const STATUSES: readonly number[] = [400, 403, 404, 409];

export function refusalOf({ status, message }: Problem): Outcome {
  return { status: STATUSES.includes(status) ? status : 503, tone: "danger", message };
}

export function outcomeBanner(outcome: Outcome | undefined): Markup | "" {
  return outcome === undefined ? "" : banner("outcome", outcome.tone, outcome.message);
}

export function problemPage(context: Context<LoggedIn>, outcome: Outcome): Promise<Response> {
  const labels = labelsFor(localeOf(context));
  const content = html`${outcomeBanner(outcome)} <a class="action" href="/office/payments">${labels.back}</a>`;
  return framed(context, { section: "payments", status: outcome.status, title: labels.payments, content });
}
