import { type RouteConfig, defineRouteConfig } from "@medusajs/admin-sdk";
import type { ReactNode } from "react";
import { Link } from "react-router-dom";
import { LINK, OrderName, pageOf } from "../../../components/links.tsx";
import { Paged } from "../../../components/paged.tsx";
import { Review } from "../../../components/review.tsx";
import { Section } from "../../../components/section.tsx";
import { useOffice } from "../../../desk.ts";

function ReviewsPage(): ReactNode {
  const { labels } = useOffice();
  return (
    <Section level="h1" title={labels.needsReview}>
      <Paged name="reviews" read={(desk, cursor) => desk.reviews({ cursor })} empty={labels.noReviews}>
        {(cases) =>
          cases.map(({ payment, ...review }) => (
            <Review
              key={review.id}
              payment={payment.id}
              review={review}
              aside={
                <div className="flex items-center gap-x-4">
                  <OrderName payment={payment} />
                  <Link to={pageOf(payment)} className={LINK}>
                    {labels.openPayment}
                  </Link>
                </div>
              }
            />
          ))
        }
      </Paged>
    </Section>
  );
}

export const config: RouteConfig = defineRouteConfig({ label: "needsReview", translationNs: "stotinka", rank: 1 });

export default ReviewsPage;
