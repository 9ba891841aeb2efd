import { DAY, HOUR, MINUTE, SECOND } from "@stotinka/core/internal";
import { boricaCards } from "@stotinka/sandbox";
import type { Account } from "./accounts.ts";
import { type Cast, ifAllowed } from "./cast.ts";
import { type Ticket, post } from "./pay-page.ts";
import { actInPortal } from "./portal.ts";

/** Not every gateway can do each. One that cannot does the nearest that it can. */
export type Intent = "pay" | "fail" | "pay another amount";

/** Where the browser is sent. */
export interface WayBack {
  readonly url: string | undefined;
  readonly init?: RequestInit;
}

type Act = (cast: Cast, ticket: Ticket, intent: Intent) => WayBack | Promise<WayBack>;

function otherAmount({ stage }: Cast, { payment }: Ticket, intent: Intent): number | undefined {
  if (intent !== "pay another amount") return undefined;
  stage.note("was charged another amount", payment.reference);
  return payment.amount + stage.dice.pick([-1, 1]);
}

const borica: Act = async (cast, ticket, intent) => {
  const { stage, far } = cast;
  const failure = stage.dice.pick([{ card: boricaCards.declined }, { cancel: true }, { code: "000000" }]);
  const options = intent === "fail" ? failure : { amount: otherAmount(cast, ticket, intent) };
  const { url, fields } = await far.borica.pay(ticket.fields, options);
  if (fields.RC === "00" || !stage.dice.chance(0.2)) return { url, init: post(fields) };
  stage.note("came back with an altered result", ticket.payment.reference);
  return { url, init: post({ ...fields, ACTION: "0", RC: "00" }) };
};

const infopay: Act = ({ stage, far }, { link }, intent) => {
  const { dice, time } = stage;
  if (intent === "fail" && dice.chance(0.7)) return { url: far.infopay.reject(link).url };
  const settleAfterMs = intent === "fail" || dice.chance(0.2) ? dice.span(MINUTE, DAY) : 0;
  const { url } = far.infopay.approve(link, { settleAfterMs, creditAfterMs: dice.pick([0, 0, 3 * HOUR]) });
  if (intent === "fail") time.spawn(settleAfterMs / 2, () => ifAllowed(() => far.infopay.reject(link)));
  return { url };
};

const bankTransfer: Act = (cast, ticket, intent) => {
  const { stage, far, accounts } = cast;
  const { dice, time } = stage;
  const { reference = "" } = ticket.fields;
  if (intent === "fail") return { url: undefined };
  const amount = otherAmount(cast, ticket, intent) ?? ticket.payment.amount;
  const text = dice.pick([reference, `order ${reference.toLowerCase()}`, reference.replace(/\d{3}/g, " $&")]);
  time.after(dice.chance(0.08) ? dice.between(2 * DAY, 6 * DAY) : dice.span(SECOND, 8 * HOUR), () => {
    stage.note("made a transfer", ticket.payment.reference);
    far.infopay.credit({ iban: accounts.iban, amount, text });
  });
  return { url: undefined };
};

const bankart: Act = async (cast, ticket, intent) => {
  const { stage, far, hears } = cast;
  const { dice, time } = stage;
  const { link, payment } = ticket;
  const { returnUrl: url } = await (intent === "fail"
    ? far.bankart.decline(link, { code: dice.pick([2002, 2003, 2003, 2021]) })
    : far.bankart.pay(link, { amount: otherAmount(cast, ticket, intent) }));
  const attempt = new URL(url).searchParams.get("attempt") ?? "";
  if (intent === "fail" && hears && dice.chance(0.15)) {
    time.spawn(dice.span(100, HOUR), () => {
      stage.note("failure turned into a success", payment.reference);
      return far.bankart.settle(attempt);
    });
  }
  if (intent === "pay" && dice.chance(0.04)) time.spawn(0, () => actInPortal(cast, payment, attempt));
  return { url };
};

const comfino: Act = async (cast, ticket, intent) => {
  const { stage, far, hears } = cast;
  const { dice, time } = stage;
  const { link, payment } = ticket;
  const decide = async (): Promise<void> => {
    const amount = otherAmount(cast, ticket, intent);
    const isDeciding = far.comfino
      .applications()
      .some((each) => each.link === link && each.status.startsWith("WAITING_FOR_C"));
    if (amount !== undefined && isDeciding) await far.comfino.setStatus(link, "ACCEPTED", { amount });
    else await far.comfino[intent === "fail" ? "decline" : "pay"](link);
    if (intent === "fail") return;
    await stage.wait(10, 10 * HOUR);
    if (hears && dice.chance(0.12)) {
      stage.note("withdrew from a loan", payment.reference);
      await far.comfino.resign(link);
    } else if (dice.chance(0.3)) {
      stage.tell(payment.reference, "the loan is paid out");
      await far.comfino.payOut(link);
    }
  };
  const { returnUrl: url } = await far.comfino.submit(link);
  time.spawn(0, () => stage.wait(10, dice.chance(0.8) ? 5 * SECOND : 3 * HOUR).then(decide));
  return { url };
};

const costplus: Act = async (cast, { link, payment }, intent) => {
  const { stage, far } = cast;
  const failure = stage.dice.pick(["decline", "decline", "cancel"] as const);
  const { returnUrl: url } = await far.costplus[intent === "fail" ? failure : "pay"](link);
  if (intent === "pay" && stage.dice.chance(0.04)) stage.time.spawn(0, () => actInPortal(cast, payment, link));
  return { url };
};

const ACTS: Readonly<Record<string, Act>> = {
  ...({ borica, infopay, bankTransfer, bankart, comfino, costplus } satisfies Record<Account, Act>),
};

/** Gives nothing if the gateway no longer takes the ticket. */
export async function actAtGateway(cast: Cast, ticket: Ticket, intent: Intent): Promise<WayBack | undefined> {
  const { gateway, reference } = ticket.payment;
  const done = await ifAllowed(() => ACTS[gateway]?.(cast, ticket, intent));
  if (done === undefined) cast.stage.tell(reference, `${gateway} turns the shopper away`);
  else cast.stage.note(intent === "fail" ? "was declined" : "paid", reference, gateway);
  return done?.result;
}
