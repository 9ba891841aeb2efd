import { randomUUID } from "node:crypto";
import { newIban, requireIban } from "../iban.ts";
import { requireWhole } from "../whole-number.ts";

/** What Infopay holds about an ERP registration. Whatever is left out is made up. */
export interface InfopayCompanyOptions {
  uniqueId?: string;
  accessToken?: string;
  /** Give a shop's IBAN to see its Checkout payments on the statement. */
  iban?: string;
  /** The company's further accounts. */
  otherIbans?: readonly string[];
  name?: string;
  /** The one series that invoices may name. */
  numberSeriesId?: string;
  /** What `iban` held before its first line, in minor units. 100,000.00 by default. */
  openingBalance?: number;
  /** Payments and invoices get a 403. Off by default. */
  readOnly?: boolean;
  /** Lines on a page of the statement. 100 by default. */
  pageSize?: number;
  /** By the sandbox's clock, how long a synchronisation is `Processing`. 200 by default. */
  syncMs?: number;
  /** How long after a refresh the state is still that of the run before. 0 by default. */
  syncQueueMs?: number;
  /** Write debits on the statement with a minus. Off by default. */
  negativeDebits?: boolean;
}

/** What an ERP client is configured with. */
export interface InfopayCompany {
  baseUrl: string;
  uniqueId: string;
  accessToken: string;
  iban: string;
  /** The id of `iban` in paths. */
  accountId: string;
  numberSeriesId: string;
}

export interface Company extends Required<Omit<InfopayCompanyOptions, "otherIbans" | "openingBalance">> {
  ibans: string[];
  openingBalance?: number;
}

export function parseCompany(options: InfopayCompanyOptions): Company {
  const { iban = newIban(), otherIbans = [], openingBalance } = options;
  return {
    uniqueId: options.uniqueId ?? randomUUID(),
    accessToken: options.accessToken ?? randomUUID(),
    iban,
    ibans: [...new Set([iban, ...otherIbans])].map((each) => requireIban(each, "iban")),
    name: options.name ?? "Example EOOD",
    numberSeriesId: options.numberSeriesId ?? randomUUID(),
    openingBalance: openingBalance === undefined ? undefined : requireWhole(openingBalance, 0, "openingBalance"),
    readOnly: options.readOnly ?? false,
    pageSize: requireWhole(options.pageSize ?? 100, 1, "pageSize"),
    syncMs: requireWhole(options.syncMs ?? 200, 0, "syncMs"),
    syncQueueMs: requireWhole(options.syncQueueMs ?? 0, 0, "syncQueueMs"),
    negativeDebits: options.negativeDebits ?? false,
  };
}
