import { Badge, StatusBadge } from "@medusajs/ui";
import type { Badge as Mark, PaymentSummary } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";

const COLOURS = { neutral: "grey", info: "blue", success: "green", warning: "orange", danger: "red" } as const;

export function State({ of }: { of: Mark }): ReactNode {
  return (
    <StatusBadge color={COLOURS[of.tone]} className="whitespace-nowrap">
      {of.text}
    </StatusBadge>
  );
}

export function Standing({ payment }: { payment: PaymentSummary }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-1">
      <State of={payment.status} />
      {payment.flags.map(({ code, text, tone }) => (
        <Badge key={code} size="2xsmall" color={COLOURS[tone]} className="whitespace-nowrap">
          {text}
        </Badge>
      ))}
    </div>
  );
}
