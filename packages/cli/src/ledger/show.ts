import { StotinkaError } from "@stotinka/core";
import type { Desk } from "@stotinka/core/internal/office";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { indented, table } from "../terminal/layout.ts";
import { atDesk, type DeskOptions, requireDatabase } from "./open.ts";
import { reviewLines } from "./reviews.ts";

export interface ShowOptions extends DeskOptions {
  readonly messages?: boolean;
}

type Detail = Awaited<ReturnType<Desk["detail"]>>;

async function find(desk: Desk, id: string): Promise<readonly Detail[]> {
  try {
    return [await desk.detail({ id })];
  } catch (error) {
    if (!(error instanceof StotinkaError) || error.code !== "not_found") throw error;
  }
  const payments = await desk.order({ id });
  if (payments.length > 0) return payments;
  throw new StotinkaError("not_found", "no payment has this id or reference. Try `stotinka payments list --search`.");
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["", title, ...indented(lines)];
}

function linesOf(payment: Detail, withMessages: boolean): string[] {
  const timeline = payment.timeline.map(({ at, title, amount, state, gatewayReference, text, by, link }) => [
    at.text,
    title,
    amount?.text,
    state?.text,
    gatewayReference,
    [text, by, link?.url].filter(Boolean).join(" "),
  ]);
  const messages = (withMessages ? payment.messages : []).flatMap(({ at, title, fields }) => [
    `${at.text}  ${title}`,
    ...indented(table(fields.map(({ label, value }) => [label, value]))),
  ]);
  return [
    `${payment.reference}: ${[payment.status, ...payment.flags].map(({ text }) => text).join(", ")}`,
    ...indented(
      table([
        ...payment.totals.map(({ label, text }) => [label, text]),
        ...payment.facts.map(({ label, value }) => [label, value]),
      ]),
    ),
    ...section("Timeline", table(timeline, [2])),
    ...section(
      "Needs review",
      payment.reviews.flatMap((review) => reviewLines(review)),
    ),
    ...section("Messages", messages),
  ];
}

export async function showPayment(session: Session, id: string, options: ShowOptions): Promise<ExitCode> {
  const payments = await atDesk(requireDatabase(session), options, (desk) => find(desk, id));
  const lines = payments.flatMap((payment) => ["", ...linesOf(payment, options.messages === true)]);
  session.output.result({ payments }, lines.slice(1));
  return EXIT.ok;
}
