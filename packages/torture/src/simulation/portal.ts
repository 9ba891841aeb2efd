import type { Payment } from "@stotinka/core";
import { HOUR } from "@stotinka/core/internal";
import { type Cast, ifAllowed } from "./cast.ts";

type Action = "capture" | "void" | "refund" | "chargeback";

async function atBankart({ far, stage }: Cast, attempt: string, action: Action, amount?: number): Promise<void> {
  const { bankart } = far;
  const capture = bankart
    .movements()
    .find(({ kind, reference }) => kind === "capture" && bankart.attemptOf(reference) === attempt);
  const charged = capture?.reference ?? attempt;
  if (action !== "chargeback") {
    await bankart.portal[action](action === "refund" ? charged : attempt, action === "void" ? {} : { amount });
    return;
  }
  const chargeback = await bankart.chargeback(charged, { amount });
  if (!stage.dice.chance(0.4)) return;
  stage.time.spawn(stage.dice.span(10, 5 * HOUR), () => bankart.reverseChargeback(chargeback));
}

function atCostplus({ far }: Cast, order: string, action: Action, amount?: number): Promise<void> {
  return (action === "chargeback" ? far.costplus.chargeback : far.costplus.portal[action])(order, amount);
}

/** What the merchant's staff and the shopper's bank do behind the shop's back. `attempt` is the gateway's name for it. */
export async function actInPortal(cast: Cast, payment: Payment, attempt: string): Promise<void> {
  const { stage, hears } = cast;
  const { dice } = stage;
  const act = { bankart: atBankart, costplus: atCostplus }[payment.gateway];
  if (act === undefined || !hears) return;
  const onHold: Action[] = payment.capture === "manual" ? [dice.pick(["capture", "capture", "void"] as const)] : [];
  const afterwards = Array.from({ length: dice.between(1, 2) }, () => dice.pick(["refund", "chargeback"] as const));
  for (const action of [...onHold, ...afterwards]) {
    await stage.wait(10, 2 * HOUR);
    const amount = dice.chance(0.5) ? dice.between(1, payment.amount >> 1) : undefined;
    stage.tell(payment.reference, `tries a ${action} of ${amount ?? "the rest"} at ${payment.gateway}`);
    if (await ifAllowed(() => act(cast, attempt, action, amount))) stage.note("acted in a portal", payment.reference);
  }
}
