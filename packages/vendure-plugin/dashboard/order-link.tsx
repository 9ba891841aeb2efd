import type { OrderLink as Order } from "@stotinka/core/internal/office";
import { Link } from "@vendure/dashboard";
import type { ReactNode } from "react";

export function OrderLink({ order: { name, url } }: { order: Order }): ReactNode {
  if (url === null) return name;
  return (
    <Link to={url} className="underline underline-offset-4">
      {name}
    </Link>
  );
}
