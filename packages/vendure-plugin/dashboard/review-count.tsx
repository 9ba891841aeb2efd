import { Link } from "@vendure/dashboard";
import { TriangleAlertIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useAnswer, useLabels } from "./desk.ts";
import { PATHS } from "./paths.ts";

/** In the toolbar of every page, for as long as a review is open. */
export function ReviewCount(): ReactNode {
  const labels = useLabels();
  const { data } = useAnswer(["count"], (desk) => desk.count());
  if (!data?.count) return null;
  return (
    <Link
      to={PATHS.needsReview}
      title={data.text}
      className="bg-destructive flex h-8 items-center gap-2 rounded-md px-3 text-sm font-medium whitespace-nowrap text-white"
    >
      <TriangleAlertIcon className="size-4" /> {labels.needsReview}: {data.count}
    </Link>
  );
}
