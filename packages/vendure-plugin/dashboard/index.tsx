import { i18n } from "@lingui/core";
import { type Labels, labelsFor } from "@stotinka/core/internal/office";
import { type DashboardRouteDefinition, defineDashboardExtension, z } from "@vendure/dashboard";
import { WalletIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useLabels } from "./desk.ts";
import { OrderBlock } from "./order-block.tsx";
import { OverviewPage } from "./overview-page.tsx";
import { PATHS } from "./paths.ts";
import { PaymentPage } from "./payment-page.tsx";
import { PaymentsPage } from "./payments-page.tsx";
import { ReviewCount } from "./review-count.tsx";
import { ReviewsPage } from "./reviews-page.tsx";

const SECTION = "stotinka";
const requiresPermission = "ReadOrder";

/** The menu looks its titles up in the dashboard's catalogue, and shows them as they are in other languages. */
function menuTitle(name: keyof Labels): string {
  const title = labelsFor("en")[name];
  for (const locale of ["en", "bg"]) i18n.load(locale, { [title]: [labelsFor(locale)[name]] });
  return title;
}

function Label({ name }: { name: keyof Labels }): ReactNode {
  return useLabels()[name];
}

function page(name: keyof typeof PATHS, order: number, content: ReactNode): DashboardRouteDefinition {
  return {
    path: PATHS[name],
    component: () => content,
    loader: () => ({ breadcrumb: name === "payments" ? undefined : <Label name={name} /> }),
    navMenuItem: { sectionId: SECTION, id: `stotinka-${name}`, title: menuTitle(name), order, requiresPermission },
  };
}

defineDashboardExtension({
  navSections: [{ id: SECTION, title: menuTitle("payments"), icon: WalletIcon, order: 350 }],
  routes: [
    page("payments", 1, <PaymentsPage />),
    page("needsReview", 2, <ReviewsPage />),
    page("overview", 3, <OverviewPage />),
    {
      path: `${PATHS.payments}/$id`,
      component: (route): ReactNode => <PaymentPage id={z.object({ id: z.string() }).parse(route.useParams()).id} />,
      loader: (): object => ({ breadcrumb: <Label name="payment" /> }),
    },
  ],
  toolbarItems: [{ id: "stotinka-reviews", component: ReviewCount, requiresPermission }],
  pageBlocks: [
    {
      id: "stotinka-payments",
      title: "Stotinka",
      location: { pageId: "order-detail", column: "main", position: { blockId: "payment-details", order: "before" } },
      component: OrderBlock,
      requiresPermission,
    },
  ],
});
