import { type Row, textOf } from "./sheet.ts";

const FIELDS = [
  "name",
  "iban",
  "amount",
  "remittance",
  "currency",
  "country",
  "city",
  "street",
  "postalCode",
  "endToEndId",
  "serviceLevel",
] as const;

export type Field = (typeof FIELDS)[number];

export const REQUIRED: readonly Field[] = ["name", "iban", "amount", "remittance"];

const PAYEE = "beneficiary|creditor|payee|recipient|получател(?:я)?|бенефициент(?:а)?|контрагент(?:а)?";

function ofPayee(words: string): string {
  return `(?:${PAYEE})?(?:${words})(?:(?:of|на)?(?:${PAYEE}))?`;
}

/** What a column may be called, in lower case and with only its letters and digits. */
const HEADINGS: Readonly<Record<Field, string>> = {
  name: `${ofPayee("name|име|имена|наименование")}|${PAYEE}|supplier|employee|доставчик|служител`,
  iban: ofPayee("iban|account|accountnumber|ибан|сметка|банковасметка|ibanсметка|сметкаiban"),
  amount:
    "(?:amount|sum|сума|стойност|сумазаплащане|сумазаполучаване)(?:in|в)?(?:eur|euro|евро|bgn|лв|лева|usd|gbp|chf)?",
  remittance:
    "reason|remittance|remittanceinformation|details|paymentdetails|description|purpose|основание(?:заплащане|запревода?)?|описание",
  currency: "currency|валута",
  country: ofPayee("country|държава|страна"),
  city: ofPayee("city|town|град|населеномясто"),
  street: ofPayee("street|address|улица|адрес"),
  postalCode: "postalcode|postcode|zip|пощенскикод",
  endToEndId: "endtoendid|endtoend|reference|референция",
  serviceLevel: "servicelevel|видпревод",
};

const PATTERNS = FIELDS.map((field) => [field, new RegExp(`^(?:${HEADINGS[field]})$`)] as const);

export interface Column {
  readonly index: number;
  /** As the file has it. */
  readonly heading: string;
  readonly field: Field | undefined;
}

/** Each row is held against every column, and a spreadsheet may save thousands of empty ones. */
const MAX_COLUMNS = 500;

export function columnsOf({ cells }: Row): Column[] {
  const columns = cells.slice(0, MAX_COLUMNS).map((cell, index): Column => {
    const heading = textOf(cell);
    const plain = heading
      .slice(0, 100)
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\d]/gu, "");
    return { index, heading, field: PATTERNS.find(([, pattern]) => pattern.test(plain))?.[0] };
  });
  if (columns.some(({ field }) => field === "remittance")) return columns;
  // In a file with no other reason, the reference is what the payee is meant to see.
  return columns.map((column) =>
    /^(reference|референция)$/i.test(column.heading) ? { ...column, field: "remittance" } : column,
  );
}

/** How far down a header is looked for, below titles and empty lines. */
export const HEADER_WITHIN: number = 50;

/** The row that names the most required columns, and at least two. */
export function findHeader(rows: readonly Row[]): { readonly row: Row; readonly named: number } | undefined {
  let best: { row: Row; named: number } | undefined;
  for (const row of rows.slice(0, HEADER_WITHIN)) {
    const fields = columnsOf(row).map(({ field }) => field);
    const named = REQUIRED.filter((field) => fields.includes(field)).length;
    if (named > (best?.named ?? 1)) best = { row, named };
  }
  return best;
}
