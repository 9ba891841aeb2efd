import { defineWidgetConfig, type WidgetConfig } from "@medusajs/admin-sdk";
import type { ReactNode } from "react";
import { Answer } from "../components/answer.tsx";
import { Payment } from "../components/payment.tsx";
import { Section } from "../components/section.tsx";
import { isRefusal, useDesk, useOffice } from "../desk.ts";

/** Shows nothing on an order that was paid in another way, or to an admin who may not see payments. */
function OrderPayments({ data: { id } }: { data: { id: string } }): ReactNode {
  const { labels } = useOffice();
  // Under the order's own key, so that Medusa's buttons refresh it too.
  const query = useDesk(["orders", "detail", id], (desk) => desk.order({ id }), { live: true });
  return (
    <>
      {query.isError && !isRefusal(query.error) && (
        <Section title={labels.payment}>
          <Answer query={query}>{() => null}</Answer>
        </Section>
      )}
      {query.data?.map((payment) => (
        <Payment key={payment.id} payment={payment} />
      ))}
    </>
  );
}

export const config: WidgetConfig = defineWidgetConfig({ zone: "order.details" });

export default OrderPayments;
