import { Link, Page, PageTitle } from "@vendure/dashboard";
import type { ReactNode } from "react";
import { useLabels } from "./desk.ts";
import { OrderLink } from "./order-link.tsx";
import { Paged } from "./paged.tsx";
import { PATHS } from "./paths.ts";
import { Review } from "./review.tsx";

export function ReviewsPage(): ReactNode {
  const labels = useLabels();
  return (
    <Page pageId="stotinka-reviews">
      <PageTitle>{labels.needsReview}</PageTitle>
      <Paged name="reviews" ask={(desk, cursor) => desk.reviews({ cursor })} empty={labels.noReviews}>
        {(cases) =>
          cases.map(({ payment, ...review }) => (
            <Review key={review.id} payment={payment.id} review={review}>
              <span>
                {labels.order} <OrderLink order={payment.order} />
              </span>
              <Link to={`${PATHS.payments}/${payment.id}`} className="underline underline-offset-4">
                {labels.openPayment}
              </Link>
            </Review>
          ))
        }
      </Paged>
    </Page>
  );
}
