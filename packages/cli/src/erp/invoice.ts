import { resolve } from "node:path";
import { StotinkaError } from "@stotinka/core";
import { formatMoney } from "@stotinka/core/internal";
import { buildInvoice, type InfopayInvoice, type InfopayInvoiceDraft } from "@stotinka/core/infopay";
import { z } from "zod";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { ListedError } from "../failure.ts";
import { readInput } from "../files.ts";
import type { Session } from "../session.ts";
import { facts, table } from "../terminal/layout.ts";
import { requireConsent } from "../terminal/prompts.ts";
import { decode } from "./decode.ts";
import { type RegistrationOptions, withRegistration } from "./registration.ts";
import { describeBatch, digestOf, SentLog } from "./sent-log.ts";

export interface InvoiceOptions extends RegistrationOptions {
  readonly dryRun?: boolean;
  readonly yes?: boolean;
  readonly again?: boolean;
}

const MAX_KIB = 1024;

/** `buildInvoice` checks every field. */
const draftSchema = z.custom<InfopayInvoiceDraft>();

async function readInvoice(path: string, file: string): Promise<InfopayInvoice> {
  const { text } = await decode(readInput(path, MAX_KIB), file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    const where = position === undefined ? "" : ` on line ${text.slice(0, Number(position)).split("\n").length}`;
    throw new StotinkaError(
      "invalid_input",
      `${file} is not JSON${where}. Look for a comment, or a stray comma or quote.`,
    );
  }
  return buildInvoice(draftSchema.parse(json));
}

function linesOf({ number, date, customer, currency, totals }: InfopayInvoice): string[] {
  const sums = ({ net, vat, gross }: Pick<typeof totals, "net" | "vat" | "gross">): string[] =>
    [net, vat, gross].map((amount) => formatMoney(amount, currency));
  const rows = totals.lines.map((line) => [line.name, `${line.quantity} ${line.unit}`, ...sums(line)]);
  return [
    ...facts({ Invoice: `${number} of ${date}`, Customer: `${customer.name}, ${customer.taxId}` }),
    "",
    ...table([["Item", "Quantity", "Net", "VAT", "Gross"], ...rows, ["Total", "", ...sums(totals)]], [1, 2, 3, 4]),
  ];
}

export async function invoice(session: Session, file: string, options: InvoiceOptions): Promise<ExitCode> {
  const { output } = session;
  const built = await readInvoice(resolve(session.cwd, file), file);
  const { number, seriesId, currency, totals } = built;
  if (options.dryRun === true) {
    output.result({ invoice: built }, [...linesOf(built), "", "Nothing was sent."]);
    return EXIT.ok;
  }

  return withRegistration(session, options, async ({ client, origin }) => {
    const log = new SentLog(session);
    const item = digestOf(origin, "invoice", seriesId.toLowerCase(), number);
    const [earlier] = log.sendingsOf([item]);
    if (earlier !== undefined && options.again !== true) {
      throw new ListedError("already_paid", `invoice ${number} went to Infopay before, so nothing was sent.`, [
        describeBatch(earlier),
        "If Infopay does not have it, add --again. Never give it a new number.",
      ]);
    }
    await client.openSession();
    const summary = `invoice ${number} for ${formatMoney(totals.gross, currency)}`;
    output.note(...linesOf(built), "");
    await requireConsent(session, `Issue ${summary} at ${origin}? It cannot be undone.`, options.yes);

    const repeats = earlier === undefined ? [] : [`${earlier.batch}:${item}`];
    const { id } = await log.send({ summary, items: [item], repeats }, async () => ({
      id: (await client.createInvoice(built)).id,
    }));
    output.result({ id, number, total: totals.gross, currency }, [`Issued ${summary}, with the id ${id ?? ""}.`]);
    return EXIT.ok;
  });
}
