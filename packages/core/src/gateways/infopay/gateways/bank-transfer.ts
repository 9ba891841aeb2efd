import { addDays, dayOf, startOfDay } from "../../../base/days.ts";
import { StotinkaError } from "../../../base/errors.ts";
import { parse } from "../../../base/parse.ts";
import { DAY, MINUTE, SECOND } from "../../../base/time.ts";
import type { Gateway, GatewayCall, Handoff, OperationDraft, Outcome, Prepared } from "../../../model/gateway.ts";
import { wireAmountSchema } from "../request-fields.ts";
import { openCompany } from "./company.ts";
import { diagnoseCompany } from "./diagnosis.ts";
import { invoicingOf } from "./invoicing.ts";
import { type BankTransferOptions, bankTransferOptionsSchema } from "./options.ts";
import { TYPED_REFERENCES, typedReference } from "./references.ts";
import { askRefund, prepareRefund, REFUND_RULES, sendRefund } from "./refunds.ts";
import { statementOf } from "./statement.ts";

/** How long past a deadline the statement may stay incomplete before a person has to look. */
const STATEMENT_PATIENCE_DAYS = 5;
/** A reference lives on in a payer's saved transfers, so it is as good as never given out again. */
const KEEP_MS = 100 * 365 * DAY;

/** Longer than it can take to store the instructions. */
const OPENING_MS = 5 * MINUTE;

/** Only the statement knows of a transfer. It cannot end an attempt whose process died before it had a deadline. */
function askAttempt({ operation, now }: GatewayCall): Outcome {
  if (operation.details.shown !== undefined || now < operation.sentAt + OPENING_MS) return { state: "pending" };
  const reason = { code: "not_opened", message: "Nobody was shown the reference, so nobody could pay it." };
  return { state: "failed", reason, neverArrived: true };
}

function prepare({ kind, parent, number }: OperationDraft): Prepared {
  if (kind === "refund") return prepareRefund(parent);
  if (number === null) throw new StotinkaError("invalid_state", "a transfer needs a number from the ledger.");
  return { gatewayReference: typedReference(number) };
}

export function bankTransferGateway(options: BankTransferOptions): Gateway {
  const settings = parse(bankTransferOptionsSchema, options, "invalid_config", "bankTransfer");
  const { environment, iban, beneficiary, bic = null, days, invoice } = settings;
  const company = openCompany(settings, settings.erp, "bankTransfer");
  return {
    name: "bankTransfer",
    environment,
    merchant: iban,
    capabilities: {
      currencies: ["EUR"],
      followUps: { refund: REFUND_RULES },
      oneLiveAttempt: true,
      askForMs: (days + 1 + STATEMENT_PATIENCE_DAYS) * DAY,
      remembers: true,
      askGapMs: 10 * SECOND,
      origins: [],
      numbers: { first: 1, last: TYPED_REFERENCES - 1, keepMs: { succeeded: KEEP_MS, failed: KEEP_MS } },
    },
    statement: statementOf(company),
    invoicing: invoice && invoicingOf(company, invoice),
    diagnose: async () => [await diagnoseCompany(openCompany(settings, settings.erp, "bankTransfer"))],
    check: ({ amount }): void => void parse(wireAmountSchema, amount, "invalid_input", "amount"),
    prepare,
    begin: ({ operation: { gatewayReference, sentAt } }): Promise<Handoff> => {
      const deadline = startOfDay(addDays(dayOf(sentAt), days + 1));
      const instructions = { beneficiary, iban, bic, reference: gatewayReference ?? "", deadline };
      return Promise.resolve({ type: "instructions", instructions, details: { shown: "yes" } });
    },
    send: (call) => sendRefund(company, call),
    ask: async (call) => (call.operation.kind === "refund" ? askRefund(company, call) : askAttempt(call)),
    read: () => Promise.reject(new StotinkaError("unsupported", "a bank transfer has no return and no notification.")),
  };
}
