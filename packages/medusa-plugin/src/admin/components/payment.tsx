import { TriangleRightMini } from "@medusajs/icons";
import { Text } from "@medusajs/ui";
import type { PaymentDetail } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { useOffice } from "../desk.ts";
import { Actions } from "./actions.tsx";
import { Standing } from "./badges.tsx";
import { Facts, joined } from "./facts.tsx";
import { Review } from "./review.tsx";
import { Section } from "./section.tsx";
import { Timeline } from "./timeline.tsx";

function Fold({ title, open = false, children }: { title: string; open?: boolean; children: ReactNode }): ReactNode {
  return (
    <details open={open} className="group">
      <summary className="txt-compact-small-plus flex cursor-pointer items-center gap-x-1 px-6 py-3">
        <TriangleRightMini className="text-ui-fg-muted group-open:rotate-90" />
        {title}
      </summary>
      {children}
    </details>
  );
}

/** All about one payment. On a page of its own, it leads to its order. */
export function Payment({ payment, aside }: { payment: PaymentDetail; aside?: ReactNode }): ReactNode {
  const { labels } = useOffice();
  const { id, totals, reviews, closedReviews, messages } = payment;
  return (
    <Section
      title={joined(labels.payment, payment.account)}
      aside={
        <>
          <Standing payment={payment} />
          {aside}
        </>
      }
    >
      <div className="flex flex-wrap items-center justify-between gap-4 px-6 py-4">
        <dl className="flex flex-wrap gap-x-8 gap-y-2">
          {totals.map(({ code, label, text }) => (
            <div key={code}>
              <dt className="txt-compact-small text-ui-fg-subtle">{label}</dt>
              <dd className="txt-compact-large-plus tabular-nums">{text}</dd>
            </div>
          ))}
        </dl>
        <Actions payment={id} actions={payment.actions} />
        {payment.notice !== null && (
          <Text size="small" className="text-ui-fg-subtle w-full">
            {payment.notice}
          </Text>
        )}
      </div>
      {reviews.map((review) => (
        <div key={review.id} className="bg-ui-bg-subtle">
          <Review payment={id} review={review} />
        </div>
      ))}
      <Fold title={labels.timeline} open>
        <div className="px-6 pb-4">
          <Timeline entries={payment.timeline} />
        </div>
      </Fold>
      <Fold title={labels.details}>
        <div className="px-6 pb-4">
          <Facts facts={payment.facts} />
        </div>
      </Fold>
      {closedReviews.length > 0 && (
        <Fold title={labels.closedReviews}>
          {closedReviews.map((review) => (
            <Review key={review.id} payment={id} review={review} />
          ))}
        </Fold>
      )}
      <Fold title={labels.messages}>
        <div className="flex flex-col gap-y-3 px-6 pb-4">
          {messages.length === 0 && <Text size="small">{labels.noMessages}</Text>}
          {messages.map(({ id: key, title, at, fields }) => (
            <div key={key} className="bg-ui-bg-subtle flex flex-col gap-y-2 rounded-lg border p-3">
              <Text size="small" weight="plus">
                {joined(title, at.text)}
              </Text>
              <Facts facts={fields} />
            </div>
          ))}
        </div>
      </Fold>
    </Section>
  );
}
