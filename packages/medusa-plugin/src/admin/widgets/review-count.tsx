import { defineWidgetConfig, type WidgetConfig } from "@medusajs/admin-sdk";
import { ExclamationCircleSolid } from "@medusajs/icons";
import { Button } from "@medusajs/ui";
import type { ReactNode } from "react";
import { Link } from "react-router-dom";
import { REVIEWS_PAGE } from "../components/links.tsx";
import { useDesk, useOffice } from "../desk.ts";

/** On every page of the admin, for as long as anything needs review. */
function ReviewCount(): ReactNode {
  const { labels } = useOffice();
  const { data } = useDesk(["count"], (desk) => desk.count(), { live: true });
  if (data === undefined || data.count === 0) return null;
  return (
    <Button asChild variant="danger" size="small" className="whitespace-nowrap">
      <Link to={REVIEWS_PAGE} title={data.text}>
        <ExclamationCircleSolid />
        {labels.needsReview}: {data.count}
      </Link>
    </Button>
  );
}

export const config: WidgetConfig = defineWidgetConfig({ zone: "topbar" });

export default ReviewCount;
