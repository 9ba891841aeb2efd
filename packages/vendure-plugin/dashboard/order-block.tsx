import { type PageContextValue, z } from "@vendure/dashboard";
import type { ReactNode } from "react";
import { useAnswer, useLabels } from "./desk.ts";
import { PaymentPanel } from "./payment-panel.tsx";
import { Loaded } from "./states.tsx";

const orderSchema = z.object({ code: z.string(), state: z.string(), payments: z.unknown() });

function OrderPayments({ order }: { order: z.output<typeof orderSchema> }): ReactNode {
  const { noOrderPayments } = useLabels();
  // Asked again whenever Vendure's own buttons have changed the order.
  const answer = useAnswer(["order", order], (desk) => desk.order({ id: order.code }));
  return (
    <Loaded answer={answer}>
      {(payments) => (
        <div className="space-y-8">
          {payments.length === 0 && <p className="text-muted-foreground text-sm">{noOrderPayments}</p>}
          {payments.map((payment) => (
            <PaymentPanel key={payment.id} payment={payment} />
          ))}
        </div>
      )}
    </Loaded>
  );
}

export function OrderBlock({ context }: { context: PageContextValue }): ReactNode {
  const order = orderSchema.safeParse(context.entity).data;
  return order && <OrderPayments key={order.code} order={order} />;
}
