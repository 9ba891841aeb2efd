import type { PaymentSummary } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { Link } from "react-router-dom";

export const LINK: string = "text-ui-fg-interactive hover:text-ui-fg-interactive-hover txt-compact-small-plus";

export const REVIEWS_PAGE: string = "/stotinka/reviews";

export function pageOf({ id }: PaymentSummary): string {
  return `/stotinka/payments/${id}`;
}

/** A payment that has no order goes by its cart's long id. */
export function OrderName({ payment: { order } }: { payment: PaymentSummary }): ReactNode {
  return order.url === null ? (
    <span title={order.name} className="text-ui-fg-muted txt-compact-small block max-w-[120px] truncate">
      {order.name}
    </span>
  ) : (
    <Link to={order.url} className={LINK}>
      {order.name}
    </Link>
  );
}
