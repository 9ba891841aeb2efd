import type { Admin } from "@stotinka/core";

export const ADMIN: Admin = { name: "bench", scopes: "all", may: ["read"], timeZone: "UTC" };
