// One process of a plain Node shop. It is bundled, and started with its setup in SHOP.
import { createServer } from "node:http";
import { type Payments, createPayments } from "@stotinka/core";
import { serveNodeRequest } from "@stotinka/core/internal";
import { bankart } from "@stotinka/core/bankart";
import { borica } from "@stotinka/core/borica";
import { comfino } from "@stotinka/core/comfino";
import { costplus } from "@stotinka/core/costplus";
import { bankTransfer, infopay } from "@stotinka/core/infopay";
import { z } from "zod";
import { readClock } from "../clock-file.ts";
import { serveDoor } from "../door.ts";
import { Orders } from "./orders.ts";
import type { Command, Setup } from "./setup.ts";

// The library checks every option and input itself.
const { port, database, publicUrl, clockFile, accounts } = z.custom<Setup>().parse(JSON.parse(process.env.SHOP ?? ""));
const now = readClock(clockFile);
const orders = await Orders.open(database);
const payments: Payments = await createPayments({
  ...{ database, publicUrl, now },
  accounts: {
    card: borica(accounts.card),
    bank: infopay(accounts.bank),
    transfer: bankTransfer(accounts.transfer),
    bankart: bankart(accounts.bankart),
    comfino: comfino(accounts.comfino),
    costplus: costplus(accounts.costplus),
  },
  onChange: (payment) => orders.update(payments, payment),
});

function obey(input: unknown): Promise<unknown> {
  const command = z.custom<Command>().parse(input);
  if (command.to === "start") return payments.start(command.input);
  if (command.to === "reconcile") return payments.reconcile();
  return command.to === "cancel" ? payments.cancel(command.id) : payments[command.to](command.id, command.input);
}

createServer((request, response) => {
  if (request.url === "/door") serveDoor(request, response, obey);
  else void serveNodeRequest(payments, request, response);
}).listen(port, "127.0.0.1", () => {
  console.log("The shop is ready.");
});
