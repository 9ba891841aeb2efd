import { describeJourneys } from "@stotinka/demo/journeys";

describeJourneys({ demo: "vendure", transfers: true });
