import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import {
  createPayments,
  type Payment,
  type PaymentEvent,
  type Payments,
  type PaymentsOptions,
  type StartInput,
} from "@stotinka/core";
import { serveNodeRequest } from "@stotinka/core/internal";
import { onTestFinished } from "vitest";
import { sqliteFile } from "./databases.ts";

export { DAY, HOUR, MINUTE, SECOND } from "../../src/base/time.ts";

export interface Clock {
  readonly now: () => Date;
  readonly advance: (ms: number) => void;
}

export const customer = {
  name: "Мария Петрова",
  email: "maria@example.com",
  phone: "+359881234567",
  address: { line1: "ул. Шипка 1", city: "София", postalCode: "1000", country: "BG" },
};

export type ShopOptions = Partial<Omit<PaymentsOptions, "database">> & { database?: string; poolSize?: number };

/** A port on loopback that serves whatever is mounted later, and a stand-in for the shop's own pages. */
async function listen() {
  const mounted: { payments?: Payments } = {};
  const server = createServer((request, response) => {
    if (mounted.payments && request.url?.startsWith("/stotinka/")) {
      void serveNodeRequest(mounted.payments, request, response);
    } else response.end("The shop");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { mounted, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

/** A shop on real HTTP and a real database, for any gateway. It keeps all that it is told, and closes with the test. */
export async function openShop(clock: Clock, options: ShopOptions & Pick<PaymentsOptions, "accounts">) {
  const { database = sqliteFile(), poolSize = 5, onChange, onEvent, ...rest } = options;
  const changes: Payment[] = [];
  const events: PaymentEvent[] = [];
  const logs: string[] = [];
  const log = (message: string, fields?: object) => void logs.push(`${message} ${JSON.stringify(fields)}`);
  const logger = { debug: log, info: log, warn: log, error: log };
  const front = await listen();
  const { origin } = front;
  const publicUrl = `${origin}/stotinka`;

  async function mount({ mounted, origin }: typeof front) {
    const payments = await createPayments({
      database: { url: database, poolSize },
      publicUrl,
      now: clock.now,
      logger,
      onChange(payment) {
        changes.push(payment);
        return onChange?.(payment);
      },
      async onEvent(event) {
        events.push(event);
        await onEvent?.(event);
      },
      ...rest,
    });
    mounted.payments = payments;
    onTestFinished(payments.close);
    return { ...payments, origin };
  }

  const payments = await mount(front);
  const returnUrl = `${origin}/thanks`;
  const order = { account: "card", reference: "order-1", amount: 4990, currency: "EUR", returnUrl, customer };
  return {
    ...{ payments, database, publicUrl, returnUrl, order, clock, changes, events, logs, logger },
    /** Another instance on the same database, with a port of its own. */
    another: async () => mount(await listen()),
    start: (input: Partial<StartInput> = {}) => payments.start({ ...order, locale: "en", ...input }),
    read: ({ id }: Pick<Payment, "id">) => payments.get(id),
    reviews: async ({ id }: Pick<Payment, "id">) => (await payments.get(id)).reviews.map(({ code }) => code),
    /** Moves the clock, and runs the job once. */
    after(ms: number) {
      clock.advance(ms);
      return payments.reconcile();
    },
  };
}

/** One request as a browser would make it, without following a redirect. */
export async function visit(url: string, init: RequestInit = {}) {
  const response = await fetch(url, { redirect: "manual", ...init });
  const { status, headers } = response;
  const text = await response.text();
  return { status, headers, text, location: headers.get("location"), title: /<h1>(.*?)<\/h1>/.exec(text)?.[1] };
}

/** Posts a form of one of our pages. */
export function submit(url: string, form: Record<string, string | undefined>) {
  const fields = Object.entries(form).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]));
  return visit(url, { method: "POST", body: new URLSearchParams(Object.fromEntries(fields)) });
}

export function states({ operations }: Payment) {
  return operations.map(({ kind, state }) => `${kind} ${state}`);
}

export function chargeId({ charges }: Payment, index = 0) {
  const charge = charges[index];
  if (charge === undefined) throw new Error(`The payment has no charge ${index}.`);
  return charge.id;
}

export function times<Result>(count: number, work: (index: number) => Promise<Result>) {
  return Promise.all(Array.from({ length: count }, (_, index) => work(index)));
}

/** "ok", or the code of the error. */
export function verdict(call: Promise<unknown>) {
  return call.then(
    () => "ok",
    (error: unknown) => String(Reflect.get(Object(error), "code")),
  );
}
