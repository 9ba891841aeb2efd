import { Button } from "@medusajs/ui";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router-dom";
import { Answer } from "../../../../components/answer.tsx";
import { Payment } from "../../../../components/payment.tsx";
import { Section } from "../../../../components/section.tsx";
import { useDesk, useOffice } from "../../../../desk.ts";

function PaymentPage(): ReactNode {
  const { labels } = useOffice();
  const { id = "" } = useParams();
  const query = useDesk(["payment", id], (desk) => desk.detail({ id }), { live: true });
  const { data: payment } = query;
  const toOrder = payment?.order.url != null && (
    <Button asChild size="small" variant="secondary">
      <Link to={payment.order.url}>{`${labels.openOrder} ${payment.order.name}`}</Link>
    </Button>
  );
  return (
    <div className="flex flex-col gap-y-3">
      {!query.isSuccess && (
        <Section level="h1" title={labels.payment}>
          <Answer query={query}>{() => null}</Answer>
        </Section>
      )}
      {payment && <Payment payment={payment} aside={toOrder} />}
    </div>
  );
}

export default PaymentPage;
