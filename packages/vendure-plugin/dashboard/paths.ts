/** The pages, by the names of their labels. */
export const PATHS = {
  overview: "/stotinka/overview",
  payments: "/stotinka/payments",
  needsReview: "/stotinka/reviews",
} as const;
