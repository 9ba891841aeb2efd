import { hasMariaDb } from "@stotinka/testing";
import { describe } from "vitest";
import { describeDatabase } from "./scenarios/database.ts";

describe.runIf(hasMariaDb())("Vendure on MariaDB", () => {
  describeDatabase("mariadb");
});
