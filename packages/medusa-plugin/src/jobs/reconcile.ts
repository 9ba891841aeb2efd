import { stotinka } from "../stotinka.ts";

/** Due times and leases are in the ledger, so an idle tick costs a few small queries and ticks may overlap. */
export default async function reconcile(): Promise<void> {
  if (stotinka().settings.reconcile) await (await stotinka().payments()).reconcile();
}

export const config: { name: string; schedule: string } = { name: "stotinka-reconcile", schedule: "*/5 * * * * *" };
