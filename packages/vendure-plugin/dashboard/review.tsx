import type { ReviewView } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { Actions } from "./actions.tsx";
import { useLabels } from "./desk.ts";

interface Props {
  readonly payment: string;
  readonly review: ReviewView;
  /** What it belongs to, where the page does not say. */
  readonly children?: ReactNode;
}

export function Review({ payment, review, children }: Props): ReactNode {
  const { title, amount, gatewayReference, openedAt, explanation, advice, details, actions } = review;
  return (
    <section
      aria-label={title}
      className="border-destructive/40 bg-card space-y-3 rounded-lg border border-s-4 p-4 text-sm"
    >
      <header className="flex flex-wrap items-baseline gap-x-3 gap-y-1">
        <h3 className="text-destructive text-base font-semibold">{title}</h3>
        {amount && <span className="text-base font-semibold tabular-nums">{amount.text}</span>}
        {children}
        <span className="text-muted-foreground ms-auto">
          {[gatewayReference, openedAt.text].filter(Boolean).join(" · ")}
        </span>
      </header>
      <p>
        {explanation} {advice}
      </p>
      <details className="text-muted-foreground">
        <summary className="cursor-pointer">{useLabels().details}</summary>
        <p className="mt-1 wrap-anywhere">{details}</p>
      </details>
      <Actions payment={payment} actions={actions} />
    </section>
  );
}
