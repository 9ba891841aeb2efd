import { appendFile } from "node:fs/promises";
import type { SubscriberArgs, SubscriberConfig } from "@medusajs/framework";

export default async function record({ event }: SubscriberArgs<object>) {
  const { eventsFile } = JSON.parse(process.env.STORE_SETUP ?? "");
  await appendFile(eventsFile, `${JSON.stringify({ name: event.name, data: event.data })}\n`);
}

const outcomes = ["sale", "authorize", "capture", "void", "refund"].flatMap((kind) => [
  `${kind}.succeeded`,
  `${kind}.failed`,
]);

export const config: SubscriberConfig = {
  event: [
    ...[...outcomes, "message.verified", "review.opened", "review.closed"].map((type) => `stotinka.${type}`),
    "order.placed",
  ],
};
