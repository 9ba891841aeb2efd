import { type Labels, labelsFor } from "@stotinka/core/internal/office";

/** For the menu's entries, which Medusa translates itself. */
const resources: Record<string, { stotinka: Labels }> = {
  en: { stotinka: labelsFor("en") },
  bg: { stotinka: labelsFor("bg") },
};

export default resources;
