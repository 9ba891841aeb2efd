import { z } from "zod";
import { list, optionalText } from "../reply-fields.ts";
import { type ReportedAmount, reportedAmountSchema } from "./amounts.ts";
import { optionalDay } from "./days.ts";

/** The amount is negative when the account is overdrawn. */
export interface InfopayBalance extends ReportedAmount {
  /** "ActualBalance", "AvailableBalance", "BeginDay", or another that Infopay adds. */
  readonly type: string | null;
  readonly date: string | null;
  /** As Infopay wrote it, perhaps with no offset. */
  readonly syncedAt: string | null;
}

export const balancesSchema: z.ZodType<InfopayBalance[]> = list(
  z
    .object({
      BalanceAmount: reportedAmountSchema,
      BalanceType: optionalText,
      ReferenceDate: optionalDay,
      BalanceLastSuccessSyncDate: optionalText,
    })
    .transform((wire) => ({
      ...wire.BalanceAmount,
      type: wire.BalanceType,
      date: wire.ReferenceDate,
      syncedAt: wire.BalanceLastSuccessSyncDate,
    })),
);
