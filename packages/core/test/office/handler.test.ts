import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import type { Admin } from "@stotinka/core";
import { connectDesk } from "@stotinka/core/internal/office";
import { expect, onTestFinished, test } from "vitest";
import { useBoricaShops } from "../support/borica-shop.ts";
import { bytesOf, deskOf, formFor, maria, press } from "./desk.ts";

const open = useBoricaShops();

const READS = ["setup", "list", "detail", "order", "count", "reviews", "overview", "export"];
const ADMINS: Record<string, Admin> = { maria, guest: { ...maria, may: [] } };

/** A platform that knows its admins by a header, and may have a body parser. */
async function mount({ parses = false } = {}) {
  const shop = await open();
  const server = createServer((request, response) => {
    const parsed = parses && request.method === "POST" ? json(request) : Promise.resolve(undefined);
    void parsed.then((body) =>
      shop.payments.office.serve(
        Object.assign(request, { body }),
        response,
        ADMINS[request.headers.authorization ?? ""],
      ),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.close().closeAllConnections();
  };
  onTestFinished(stop);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/admin/stotinka`;
  async function call(path: string, { body, type = "application/json", as = "maria" }: Record<string, string> = {}) {
    const headers = { authorization: as, "content-type": type };
    const response = await fetch(`${url}/${path}`, { headers, ...(body !== undefined && { method: "POST", body }) });
    const { error } = (await response.json()) as { error?: { code: string } };
    return `${response.status} ${error?.code ?? "ok"}`;
  }
  const connect = (locale: string) =>
    connectDesk({ url, locale, timeZone: "Europe/Sofia", headers: () => ({ authorization: "maria" }) });
  return { ...shop, call, connect, stop };
}

test.for([false, true])("gives a browser the same desk as the server has (body parser: %s)", async (parses) => {
  const shop = await mount({ parses });
  const { id } = await shop.paidTwice({ description: "Поръчка 7 & 8" });
  const [remote, local] = [shop.connect("bg"), deskOf(shop, { locale: "bg" })];
  const search = { search: "поръчка 7 & 8", limit: 1, status: undefined };
  expect((await remote.list(search)).items).toHaveLength(1);
  expect(await remote.order({ id: "order-1" })).toEqual([await local.detail({ id })]);
  for (const name of ["setup", "list", "count", "reviews", "overview"] as const) {
    expect(await remote[name]()).toEqual(await local[name]());
  }
  expect(await press(remote, { id }, "send_back")).toMatchObject({ message: "Върнати са 49,90 EUR на клиента." });
  const file = await remote.export({ format: "csv" });
  expect(file).toMatchObject({ name: "payments.csv", type: "text/csv; charset=utf-8" });
  expect(await bytesOf(file)).toEqual(await bytesOf(local.export({ format: "csv" })));
});

test("refuses every route without an admin who may read", async () => {
  const shop = await mount();
  const payment = await shop.paid();
  const body = JSON.stringify(formFor(await deskOf(shop).detail(payment), "refund"));
  for (const as of ["", "guest"]) {
    for (const route of READS) {
      expect(await shop.call(`${route}?id=${payment.id}&format=csv&may=read`, { as })).toBe("403 forbidden");
    }
    expect(await shop.call("act", { as, body })).toBe("403 forbidden");
  }
  expect(shop.sent("24")).toEqual([]);
});

test("answers bad requests with JSON that names the cause, and moves no money", async () => {
  const shop = await mount();
  const form = formFor(await deskOf(shop).detail(await shop.paid()), "refund");
  for (const [path, expected] of Object.entries({
    "list/": "200 ok",
    nothing: "404 no_route",
    constructor: "404 no_route",
    [`act?${new URLSearchParams({ ...form } as Record<string, string>).toString()}`]: "405 wrong_method",
    "detail?id=pay_none": "404 not_found",
    detail: "400 invalid_input",
    "list?status=lost": "400 invalid_input",
    "list?limit=101": "400 invalid_input",
    "list?cursor=x": "400 invalid_input",
    "list?account=%00": "400 invalid_input",
    "list?timeZone=Sofia": "400 invalid_input",
    "list?from=2026-02-30": "400 bad_dates",
    "list?from=2026-03-02&to=2026-03-01": "400 bad_dates",
    [`list?search=${"x".repeat(1001)}`]: "400 long_search",
    "overview?from=2020-01-01": "400 long_period",
    "overview?from=2099-01-01": "400 bad_dates",
    "export?format=pdf": "400 invalid_input",
  })) {
    expect(await shop.call(path), path).toBe(expected);
  }
  for (const [body, expected] of [
    ["{", "400 not_json"],
    ["null", "400 not_json"],
    [`${"[".repeat(8000)}${"]".repeat(8000)}`, "400 not_json"],
    ["[[]]", "400 invalid_input"],
    [JSON.stringify({ ...form, note: "x".repeat(20_000) }), "413 too_large"],
    [JSON.stringify({ ...form, key: "" }), "400 invalid_input"],
    [JSON.stringify({ ...form, amount: 10 }), "400 invalid_input"],
    [JSON.stringify({ ...form, by: "somebody else" }), "400 invalid_input"],
    [JSON.stringify({ ...form, action: "toString:x" }), "409 invalid_state"],
  ] as const) {
    expect(await shop.call("act", { body }), body.slice(0, 200)).toBe(expected);
  }
  // What a form on another site could send, along with the admin's cookie.
  expect(await shop.call("act", { body: JSON.stringify(form), type: "text/plain" })).toBe("400 not_json");
  expect(shop.sent("24")).toEqual([]);
});

test("words each failure for the admin, and shows nothing of the server's own errors", async () => {
  const shop = await mount();
  const desk = shop.connect("bg");
  const form = formFor(await desk.detail(await shop.paid()), "refund", { amount: "50" });
  await expect(desk.act(form)).rejects.toMatchObject({
    status: 400,
    message: expect.stringMatching(/^Сумата е по-голяма/),
  });

  const orders = { search: () => Promise.reject(new Error("password=hunter2")) };
  const answer = await shop.payments.office.handle(new Request("http://localhost/list?search=1"), { ...maria, orders });
  expect([answer.status, answer.headers.get("cache-control")]).toEqual([503, "no-store"]);
  expect(shop.logs.join()).toContain("A back office request failed.");
  expect(`${await answer.text()}${shop.logs.join()}`).not.toContain("hunter2");

  shop.stop();
  await expect(desk.count()).rejects.toMatchObject({ code: "no_answer", message: expect.stringMatching(/^Сървърът/) });
});
