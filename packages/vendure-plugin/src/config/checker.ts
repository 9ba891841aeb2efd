import { StotinkaError } from "@stotinka/core";
import {
  LanguageCode,
  type Order,
  OrderService,
  PaymentMethodEligibilityChecker,
  type RequestContext,
} from "@vendure/core";
import type { Host } from "../host.ts";
import { toMinorUnits } from "../money.ts";
import { amountDue } from "../orders/amount-due.ts";
import { CODE, accountOf } from "../orders/method.ts";

type Label = { languageCode: LanguageCode; value: string }[];

const TEXTS = {
  unavailable: { en: "This way to pay is not available.", bg: "Този начин на плащане не е достъпен." },
  currency: { en: "This way to pay does not take this currency.", bg: "Този начин на плащане не приема тази валута." },
  amount: { en: "This way to pay does not take this amount.", bg: "Този начин на плащане не приема тази сума." },
  tooSmall: {
    en: "The amount is too small for this way to pay.",
    bg: "Сумата е твърде малка за този начин на плащане.",
  },
  tooLarge: {
    en: "The amount is too large for this way to pay.",
    bg: "Сумата е твърде голяма за този начин на плащане.",
  },
} as const;

interface Rules {
  readonly account: string | undefined;
  readonly minimum: number | undefined;
  readonly maximum: number | undefined;
}

async function objection(
  host: Host,
  ctx: RequestContext,
  order: Order,
  { account, minimum, maximum }: Rules,
): Promise<keyof typeof TEXTS | undefined> {
  const gateway = account === undefined ? undefined : await host.findGateway(account, String(ctx.channelId));
  if (gateway === undefined) return "unavailable";
  if (gateway.capabilities.currencies?.includes(order.currencyCode) === false) return "currency";

  const due = amountDue(order, await host.injector.get(OrderService).getOrderPayments(ctx, order.id));
  if (due <= 0 || (minimum && due < minimum)) return "tooSmall";
  if (maximum && due > maximum) return "tooLarge";
  try {
    toMinorUnits(host, due, order.currencyCode);
    return undefined;
  } catch (error) {
    if (error instanceof StotinkaError) return "amount";
    throw error;
  }
}

export function eligibilityChecker(host: () => Host): PaymentMethodEligibilityChecker {
  const limit = (label: string): { type: "int"; required: false; ui: { component: string }; label: Label } => ({
    type: "int",
    required: false,
    ui: { component: "currency-form-input" },
    label: [{ languageCode: LanguageCode.en, value: label }],
  });
  return new PaymentMethodEligibilityChecker({
    code: CODE,
    description: [{ languageCode: LanguageCode.en, value: "Stotinka: the account's currencies, and the amount due" }],
    args: { minimum: limit("Least amount (0 for any)"), maximum: limit("Greatest amount (0 for any)") },
    async check(ctx, order, { minimum, maximum }, method): Promise<true | string> {
      const found = await objection(host(), ctx, order, { account: accountOf(method), minimum, maximum });
      return found === undefined || TEXTS[found][ctx.languageCode === LanguageCode.bg ? "bg" : "en"];
    },
  });
}
