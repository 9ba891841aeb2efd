import type { Admin, Payments } from "@stotinka/core";
import { desksOf } from "@stotinka/core/internal";
import type { Action, ActInput, Desk, ExportFile, PaymentDetail } from "@stotinka/core/internal/office";
import { newKey } from "@stotinka/core/internal/office";

export const maria: Admin = { name: "Мария", scopes: [""], may: ["read", "act", "refund"] };

export function deskOf({ payments }: { payments: Pick<Payments, "office"> }, changes: Partial<Admin> = {}) {
  return desksOf(payments.office).open({ ...maria, ...changes });
}

export function types(offering: { actions: readonly Action[] } | undefined) {
  return offering?.actions.map(({ type }) => type);
}

/** What a view would submit for the first button of a type, on the payment or on one of its reviews. */
export function formFor(payment: PaymentDetail, type: Action["type"], values: Partial<ActInput> = {}): ActInput {
  const action = [payment, ...payment.reviews].flatMap(({ actions }) => actions).find((each) => each.type === type);
  if (action === undefined) throw new Error(`"${type}" is not offered.`);
  return { payment: payment.id, action: action.id, key: newKey(), ...values };
}

export async function press(desk: Desk, { id }: { id: string }, type: Action["type"], values?: Partial<ActInput>) {
  return desk.act(formFor(await desk.detail({ id }), type, values));
}

export async function bytesOf(file: ExportFile | Promise<ExportFile>) {
  return Buffer.from(await new Response((await file).body).arrayBuffer());
}
