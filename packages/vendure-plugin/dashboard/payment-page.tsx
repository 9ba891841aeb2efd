import { Card, CardContent, Page, PageTitle } from "@vendure/dashboard";
import type { ReactNode } from "react";
import { useAnswer, useLabels } from "./desk.ts";
import { OrderLink } from "./order-link.tsx";
import { PaymentPanel } from "./payment-panel.tsx";
import { Loaded } from "./states.tsx";

export function PaymentPage({ id }: { id: string }): ReactNode {
  const labels = useLabels();
  const answer = useAnswer(["detail", id], (desk) => desk.detail({ id }));
  return (
    <Page pageId="stotinka-payment">
      <PageTitle>{labels.payment}</PageTitle>
      <Loaded answer={answer}>
        {(payment) => (
          <Card>
            <CardContent className="space-y-4">
              <p className="text-base font-medium">
                {labels.order} <OrderLink order={payment.order} />
              </p>
              <PaymentPanel payment={payment} />
            </CardContent>
          </Card>
        )}
      </Loaded>
    </Page>
  );
}
