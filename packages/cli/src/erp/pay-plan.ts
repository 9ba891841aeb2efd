import { StotinkaError } from "@stotinka/core";
import { ListedError } from "../failure.ts";
import { counted } from "../terminal/layout.ts";
import { type Batch, describeBatch, digestOf, type SentLog } from "./sent-log.ts";
import type { Transfer } from "./transfers/row.ts";

export interface RepeatOptions {
  readonly rest?: boolean;
  readonly resend?: readonly number[];
  readonly again?: boolean;
}

export interface Plan {
  readonly due: readonly Transfer[];
  readonly repeats: readonly string[];
  /** The earlier batches that hold transfers of this file. */
  readonly earlier: readonly Batch[];
}

/**
 * What makes two transfers the same: account, amount and reason. Of the reason, only what every encoding keeps counts,
 * so that saving a file again, sorting it or mending a name does not make its transfers new.
 */
export function identityOf(origin: string, { creditor, amount, remittance }: Transfer): string {
  const reason = remittance
    .normalize("NFD")
    .toUpperCase()
    .replace(/[^A-ZА-Я\d]/g, "");
  return digestOf(origin, creditor.iban, amount, reason);
}

/** Decides which transfers to send, and refuses to repeat one unless the options say so. */
export function planPayment(
  transfers: readonly Transfer[],
  origin: string,
  log: SentLog,
  options: RepeatOptions,
): Plan {
  const { again = false, resend = [], rest = resend.length > 0 } = options;
  const items = transfers.map((transfer) => identityOf(origin, transfer));
  const sendings = log.sendingsOf(items);
  const earlier = [...new Set(sendings)].filter((batch) => batch !== undefined);
  const stranger = resend.find((number) => earlier.every(({ batch }) => batch !== number));
  if (stranger !== undefined) {
    throw new StotinkaError("invalid_input", `batch ${stranger} holds no transfer of this file. Check --resend.`);
  }

  const isRepeated = (sending: Batch | undefined): sending is Batch =>
    sending !== undefined && (again || resend.includes(sending.batch));
  const due = transfers.filter((_, index) => sendings[index] === undefined || isRepeated(sendings[index]));
  if (due.length < transfers.length && (!rest || due.length === 0)) {
    const sent = transfers.filter((_, index) => sendings[index] !== undefined);
    const which =
      due.length === 0
        ? "every transfer of this file"
        : `${sent.length} of these ${transfers.length} transfers, the first on line ${sent[0]?.line ?? 0},`;
    throw new ListedError("already_paid", `${which} went to Infopay before, so nothing was sent.`, [
      ...earlier.map(describeBatch),
      ...(due.length > 0 ? [`--rest sends only the other ${counted(due.length, "transfer")}.`] : []),
      "--resend BATCH sends a batch again that Infopay does not have, or that was rejected.",
      "--again sends the whole file, and so pays these a second time, as for a monthly rent.",
    ]);
  }
  const repeats = sendings.flatMap((sending, index) =>
    isRepeated(sending) ? [`${sending.batch}:${items[index] ?? ""}`] : [],
  );
  return { due, repeats, earlier };
}
