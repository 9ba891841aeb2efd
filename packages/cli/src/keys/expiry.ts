import { DAY } from "@stotinka/core/internal";
import { counted } from "../terminal/layout.ts";

/** Whole days, and below zero once it has expired. */
export function daysLeft(expiresAt: Date): number {
  return Math.floor((expiresAt.getTime() - Date.now()) / DAY);
}

export function describeExpiry(expiresAt: Date): string {
  const [day, left] = [expiresAt.toISOString().slice(0, 10), daysLeft(expiresAt)];
  return left < 0 ? `expired on ${day}` : `expires on ${day}, in ${counted(left, "day")}`;
}
