import { CheckCircleSolid, ExclamationCircleSolid } from "@medusajs/icons";
import { Text } from "@medusajs/ui";
import type { ReviewView } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { Actions } from "./actions.tsx";
import { joined } from "./facts.tsx";

interface Props {
  payment: string;
  review: ReviewView;
  /** Shown across from the title. */
  aside?: ReactNode;
}

export function Review({ payment, review, aside }: Props): ReactNode {
  const { title, amount, gatewayReference, openedAt, closed } = review;
  const Icon = closed ? CheckCircleSolid : ExclamationCircleSolid;
  return (
    <article aria-label={title} className="flex gap-x-3 px-6 py-4">
      <Icon className={`mt-1 shrink-0 ${closed ? "text-ui-fg-muted" : "text-ui-tag-red-icon"}`} />
      <div className="flex min-w-0 flex-1 flex-col gap-y-2 break-words">
        <div className="flex flex-wrap items-start justify-between gap-2">
          <div>
            <Text size="small" weight="plus">
              {joined(title, amount?.text)}
            </Text>
            <Text size="xsmall" className="text-ui-fg-muted">
              {joined(openedAt.text, gatewayReference)}
            </Text>
          </div>
          {aside}
        </div>
        <Text size="small" className="text-ui-fg-subtle">
          {closed ? joined(closed.at.text, closed.by, closed.note) : `${review.explanation} ${review.advice}`}
        </Text>
        {!closed && (
          <Text size="xsmall" lang="en" className="text-ui-fg-muted">
            {review.details}
          </Text>
        )}
        <Actions payment={payment} actions={review.actions} />
      </div>
    </article>
  );
}
