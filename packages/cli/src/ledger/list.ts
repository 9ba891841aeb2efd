import { EXIT, type ExitCode } from "../exit-codes.ts";
import type { Session } from "../session.ts";
import { table } from "../terminal/layout.ts";
import { atDesk, type DeskOptions, requireDatabase } from "./open.ts";
import { type PagingOptions, readPages } from "./paging.ts";

export interface FilterOptions extends DeskOptions {
  readonly search?: string;
  readonly status?: string;
  readonly account?: string;
  readonly from?: string;
  readonly to?: string;
}

export interface ListOptions extends FilterOptions, PagingOptions {}

export async function listPayments(session: Session, options: ListOptions): Promise<ExitCode> {
  const { items, next } = await atDesk(requireDatabase(session), options, (desk) =>
    readPages(options, (paging) => desk.list({ ...options, ...paging })),
  );
  const rows = items.map(({ createdAt, id, reference, account, amount, status, flags }) => [
    createdAt.text,
    id,
    reference,
    account,
    amount.text,
    [status, ...flags].map(({ text }) => text).join(", "),
  ]);
  session.output.result(
    { payments: items, next },
    rows.length === 0
      ? ["No payment fits."]
      : table([["Started", "Id", "Reference", "Account", "Amount", "Status"], ...rows], [4]),
  );
  if (next !== null) session.output.note(`There are more: add --cursor ${next}`);
  return EXIT.ok;
}
