import { join } from "node:path";
import { startSandbox } from "@stotinka/sandbox";
import { freePort, makeFolder, startPostgres, startProcess } from "@stotinka/testing";
import { z } from "zod";
import { bundle } from "../bundle.ts";
import { shareClock } from "../clock-file.ts";
import { callDoor } from "../door.ts";
import { Server } from "../server.ts";
import type { Cart, Shown, Store, Way } from "../store.ts";
import { startBalancer } from "./balancer.ts";
import { Orders } from "./orders.ts";
import { type Command, type Setup, addMerchants } from "./setup.ts";

const PROCESSES = { postgres: 3, sqlite: 1 };
const ORDER = {
  currency: "EUR",
  locale: "en",
  returnUrl: "https://shop.example/thanks",
  customer: {
    ...{ name: "Мария Петрова", email: "maria@example.com", phone: "+359881234567" },
    address: { line1: "ул. Шипка 1", city: "София", postalCode: "1000", country: "BG" },
  },
} as const;

const startedSchema = z.object({ id: z.string(), payUrl: z.string() });

/** A plain Node shop behind a load balancer. */
export async function openShop(dialect: keyof typeof PROCESSES): Promise<Store> {
  const folder = await makeFolder("faults");
  const [sandbox, database, program] = await Promise.all([
    startSandbox(),
    dialect === "postgres" ? startPostgres({ durable: true }) : undefined,
    bundle(new URL("program.ts", import.meta.url), folder.path),
  ]);
  const ledgerUrl = (await database?.createDatabase()) ?? `sqlite:${join(folder.path, "shop.db")}`;
  const empty = await Orders.open(ledgerUrl);
  await empty.createTable().finally(() => empty.close());

  const ports = await Promise.all(Array.from({ length: PROCESSES[dialect] }, freePort));
  const balancer = await startBalancer(ports);
  const publicUrl = `${balancer.url}/stotinka`;
  const clockFile = join(folder.path, "clock");
  const advance = shareClock(sandbox.clock, clockFile);
  const accounts = await addMerchants(sandbox, publicUrl);
  const servers = await Promise.all(
    ports.map(async (port) => {
      const setup: Setup = { port, database: ledgerUrl, publicUrl, clockFile, accounts };
      const env = { SHOP: JSON.stringify(setup), NODE_COMPILE_CACHE: join(folder.path, "cache") };
      return new Server(await startProcess({ command: process.execPath, args: [program], env, ready: /is ready/ }));
    }),
  );

  const command = (input: Command): Promise<unknown> => callDoor(`${balancer.url}/door`, input);
  const requests: { key: string; amount: number }[] = [];
  let count = 0;

  async function checkOut(way: Way): Promise<Cart> {
    const reference = `order-${++count}`;
    const amount = 5000 + count;
    const { id, payUrl } = startedSchema.parse(
      await command({ to: "start", input: { ...ORDER, ...way, reference, amount } }),
    );
    function send(to: "capture" | "void" | "refund", part?: number): Promise<unknown> {
      // The same key on every press, so the library must send once.
      const key = `${to} ${reference}`;
      requests.push({ key, amount: part ?? amount });
      return command({ to, id, input: part === undefined ? { key } : { key, amount: part } });
    }
    return {
      ...{ reference, payUrl, amount },
      capture: (part) => send("capture", part),
      refund: (part) => send("refund", part),
      async cancel(): Promise<unknown> {
        await command({ to: "cancel", id });
        return send(way.capture === "manual" || way.account === "comfino" ? "void" : "refund");
      },
    };
  }

  return {
    ...{ sandbox, ledgerUrl, servers, database, checkOut, advance },
    work: () => command({ to: "reconcile" }),
    async read(): Promise<Shown> {
      const orders = await Orders.open(ledgerUrl);
      return { orders: await orders.list().finally(() => orders.close()), requests };
    },
    async stop(): Promise<void> {
      await Promise.allSettled(servers.map((server) => server.kill()));
      balancer.close();
      await Promise.all([sandbox.close(), database?.stop(), folder.remove()]);
    },
  };
}
