import { z } from "zod";
import { parse } from "../base/parse.ts";
import { type Message, readMessages } from "../ledger/journal.ts";
import { referenceIdOf } from "../ledger/rows.ts";
import type { Payment } from "../model/payment.ts";
import type { Engine } from "./engine.ts";
import { loadReference, present, requirePayment } from "./load.ts";

const querySchema = z.strictObject({ reference: z.string(), scope: z.string().default("") });

export async function listForReference(engine: Engine, query: unknown): Promise<Payment[]> {
  const payments = await loadReference(engine, referenceIdOf(parse(querySchema, query, "invalid_input", "find")));
  return payments.map((payment) => present(engine, payment));
}

export async function listMessages(engine: Engine, id: string): Promise<Message[]> {
  const { payment } = await requirePayment(engine, id);
  return engine.ledger.run((connection) => readMessages(connection, payment.id));
}
