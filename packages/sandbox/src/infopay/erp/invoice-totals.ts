import { formatCents } from "../decimal.ts";
import { invalid } from "../../rules.ts";
import type { Content, Group, Item, Sums } from "./invoice-content.ts";

const ALLOWED_DRIFT_CENTS = 1;
const SUMS = ["amount", "vatAmount", "amountVATIncluded"] as const;

export function checkTotals({ items, groups, discount, payable }: Content, path: string): void {
  items.forEach((item, index) => {
    checkItem(item, `${path}.items[${index}]`);
  });
  if (groups) checkGroups(groups, items, `${path}.amountsByVatGroup`);
  checkSums(payable, groups ?? items, discount, `${path}.amountPayable`);
}

function checkItem(item: Item, path: string): void {
  compare(item.amount, scale(item.unitPrice, item.quantity), `${path}.amount`, item.discount?.amount);
  compare(item.vatAmount, scale(item.amount, item.rate), `${path}.vatAmount`);
  compare(item.amountVATIncluded, item.amount + item.vatAmount, `${path}.amountVATIncluded`);
}

function checkGroups(groups: Group[], items: Item[], path: string): void {
  const rates = new Set(items.map(({ rate }) => rate));
  if (groups.length !== rates.size || !groups.every(({ rate }) => rates.delete(rate))) {
    throw invalid(path, "must have one group for each VAT rate of the items");
  }
  groups.forEach((group, index) => {
    const members = items.filter(({ rate }) => rate === group.rate);
    checkSums(group, members, group.discount, `${path}[${index}]`);
  });
}

function checkSums(stated: Sums, parts: Sums[], discount: Sums | undefined, path: string): void {
  for (const name of SUMS) {
    const sum = parts.reduce((total, part) => total + part[name], 0);
    compare(stated[name], sum, `${path}.${name}`, discount?.[name]);
  }
}

/** Whether an amount is before or after its discount is unknown, so either passes. */
function compare(stated: number, expected: number, path: string, discount: number = 0): void {
  if ([expected, expected - discount].some((cents) => Math.abs(stated - cents) <= ALLOWED_DRIFT_CENTS)) return;
  throw invalid(path, `is ${formatCents(stated)}, but works out as ${formatCents(expected)}`);
}

/** Multiplies by ten-thousandths and rounds half up. The product can pass what a `number` holds exactly. */
function scale(cents: number, tenThousandths: number): number {
  return Number((BigInt(cents) * BigInt(tenThousandths) + 5000n) / 10_000n);
}
