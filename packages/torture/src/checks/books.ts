import type { Sandbox } from "@stotinka/sandbox";
import type { Movement } from "./evidence.ts";

export type Gateways = Pick<Sandbox, "borica" | "infopay" | "bankart" | "comfino" | "costplus">;

type Entry = Pick<Movement, "kind" | "amount" | "currency">;

function movement(books: Movement["books"], reference: string | null, { kind, amount, currency }: Entry): Movement {
  return { books, reference, kind, amount, currency };
}

/** Read as a person would, and not with the core's parser. */
function quotedIn(text: string = ""): string | null {
  return /TK\d{9}|MK\d{16}/.exec(text.toUpperCase().replaceAll(" ", ""))?.[0] ?? null;
}

/** The books of all the simulated gateways, in one shape. */
export function readBooks({ borica, infopay, bankart, comfino, costplus }: Gateways): Movement[] {
  const { moneyIn, moneyOut } = infopay.books();
  return [
    ...borica.movements().map((entry) => movement("borica", entry.order, entry)),
    ...moneyIn.map((entry) => movement("infopay", quotedIn(entry.text), { ...entry, kind: "sale" })),
    ...moneyOut.map((entry) => movement("infopay", quotedIn(entry.text), { ...entry, kind: "refund" })),
    ...bankart.movements().map((entry) => movement("bankart", bankart.attemptOf(entry.reference), entry)),
    ...comfino.movements().map((entry) => movement("comfino", entry.reference, entry)),
    ...costplus.movements().map((entry) => movement("costplus", entry.orderId, entry)),
  ];
}
