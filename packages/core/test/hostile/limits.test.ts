import { InfopayErpClient } from "@stotinka/core/infopay";
import { once } from "node:events";
import { type IncomingMessage, type ServerResponse, request } from "node:http";
import { Readable, pipeline } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { perKey } from "../../src/base/allowance.ts";
import { send } from "../../src/base/http.ts";
import { readJson } from "../../src/base/json.ts";
import { erpOptions, period } from "../infopay/fixtures.ts";
import { admit } from "../infopay/scripted-server.ts";
import { maria } from "../office/desk.ts";
import { openFullShop } from "./shop.ts";
import { listen, sendRaw } from "./wire.ts";
import { comfino } from "../support/insides.ts";

const MIB = 1024 * 1024;

function* repeat(chunk: Buffer, times: number) {
  for (let count = 0; count < times; count++) yield chunk;
}

describe("a gateway's reply", () => {
  /** 1 GiB of zeros, as 1 MiB. */
  const packed = Buffer.concat([...repeat(gzipSync(Buffer.alloc(MIB)), 1024)]);
  const answer = (chunks: Iterable<Buffer>, encoding?: string) => (response: ServerResponse) => {
    response.writeHead(200, { ...(encoding && { "content-encoding": encoding }) });
    pipeline(Readable.from(chunks), response, () => undefined);
  };

  test.for([
    ["of 1 GiB", answer(repeat(Buffer.alloc(MIB / 16), 16 * 1024))],
    ["that unpacks to 1 GiB", answer([packed], "gzip")],
    ["that is packed twice", answer([gzipSync(packed)], "gzip, gzip")],
  ] as const)("%s is cut off at 1 MiB, and costs little memory", async ([, reply]) => {
    const url = await listen((_, response) => {
      reply(response);
    });
    const before = process.memoryUsage().arrayBuffers;
    const sent = send({ service: "The bank", url, method: "GET", headers: {}, timeoutMs: 30_000 });
    await expect(sent).rejects.toThrow("invalid_reply: The bank answered with more than 1 MiB");
    // Unpacking that went on behind the refusal would show by now.
    await sleep(200);
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(32 * MIB);
  });

  test.for([
    ["never begins", ""],
    ["drips", " "],
    ["unpacks to nothing for ever", gzipSync("")],
  ] as const)("that %s is given up in time, and its connection closed", async ([, drop]) => {
    const closed: Promise<unknown>[] = [];
    const url = await listen((_, response) => {
      if (typeof drop !== "string") response.setHeader("content-encoding", "gzip");
      const timer = setInterval(() => drop !== "" && response.write(drop), 10);
      closed.push(
        once(response, "close").then(() => {
          clearInterval(timer);
        }),
      );
    });
    const sent = send({ service: "The bank", url, method: "GET", headers: {}, timeoutMs: 300 });
    await expect(sent).rejects.toThrow("gateway_unreachable: The bank did not answer (no answer in 300 ms)");
    await Promise.all(closed);
  });

  test("is JSON only within 64 levels, 10,000 lists and objects, and 50,000 values", () => {
    const list = (item: string, count: number) => `[${Array(count).fill(item).join()}]`;
    const texts = (more: number) => [
      "[".repeat(64 + more) + "]".repeat(64 + more),
      list("{}", 9999 + more),
      list("0", 50_000 + more),
    ];
    expect([0, 1].map((more) => texts(more).map((text) => readJson(text) !== undefined))).toEqual([
      [true, true, true],
      [false, false, false],
    ]);
    expect(readJson(JSON.stringify(["\\", '"[,'.repeat(60_000)]))).toHaveLength(2);
  });

  test("with 5,000 offers and a long example gives a page 200 short ones", async () => {
    const terms = (loanTerm: number) => ({ instalmentAmount: 1, toPay: 1, loanTerm });
    const loanParameters = Array.from({ length: 5000 }, (_, index) => terms(index));
    const offer = { ...terms(1), name: "Loan", type: "A", representativeExample: "x".repeat(MIB), loanParameters };
    const fetch = () => Promise.resolve(Response.json([offer]));
    const lender = comfino({ environment: "test", baseUrl: "http://127.0.0.1:1", apiKey: "key", offers: true, fetch });
    const offers = await lender.offers?.({ amount: 1000, currency: "PLN", locale: "en" });
    expect(offers?.map(({ example }) => example?.length)).toEqual(Array(200).fill(5000));
  });

  test("that leads on to a new page for ever ends the statement with an error", async () => {
    let pages = 0;
    const fetch = (url: string) => {
      const page = { Transactions: { Links: { Next: { href: `?page=${pages}` } } } };
      return Promise.resolve(
        Response.json(url.endsWith("/session") ? admit(undefined as never, 0).json : (pages++, page)),
      );
    };
    const client = new InfopayErpClient({ ...erpOptions, baseUrl: "http://127.0.0.1:1", fetch });
    await expect(client.transactions(period).next()).rejects.toThrow("leads on past page 10000,");
    expect(pages).toBe(10_000);
  });
});

describe("a request's body", () => {
  async function openDoors() {
    const shop = await openFullShop();
    const { payUrl, attempt } = await shop.setOut("costplus");
    const office = await listen((request, response) => void shop.payments.office.serve(request, response, maria));
    const routes = ["return", "webhook"].map((route) => `${shop.publicUrl}/${route}/costplus?attempt=${attempt}`);
    return { shop, doors: [payUrl, ...routes, `${office}/act`] };
  }

  function begin(url: string) {
    const outgoing = request(url, { method: "POST", headers: { "content-type": "application/json" } });
    return outgoing.on("error", () => undefined);
  }

  async function statusOf(url: string, content: string | Buffer) {
    const outgoing = begin(url);
    outgoing.write(content);
    const [answer] = (await once(outgoing, "response")) as [IncomingMessage];
    outgoing.destroy();
    return answer.statusCode;
  }

  test("is refused at 64 KiB without waiting for its end", async () => {
    const { shop, doors } = await openDoors();
    expect(await Promise.all(doors.map((url) => statusOf(url, Buffer.alloc(64 * 1024 + 1))))).toEqual([
      413, 413, 413, 413,
    ]);
    shop.checkLog();
  });

  test("is given up after 10 seconds, or when its sender leaves, as no fault of the shop's", async () => {
    const { shop, doors } = await openDoors();
    const timeout = AbortSignal.timeout.bind(AbortSignal);
    const hurried = vi.spyOn(AbortSignal, "timeout").mockImplementation((ms) => timeout(ms / 10));
    onTestFinished(() => {
      hurried.mockRestore();
    });
    for (const url of doors) {
      const outgoing = begin(url);
      outgoing.write("{", () => setTimeout(() => outgoing.destroy(), 100));
    }
    expect(await Promise.all(doors.map((url) => statusOf(url, "{")))).toEqual([408, 408, 408, 400]);
    expect(new Set(hurried.mock.calls.flat())).toEqual(new Set([10_000]));
    shop.checkLog();
  });

  test("that is nested 8,000 deep is no fault of the shop's", async () => {
    const { shop, doors } = await openDoors();
    const body = `{"order_id":${"[".repeat(8000)}${"]".repeat(8000)}}`;
    const statuses = [];
    for (const { origin, pathname, search } of doors.map((url) => new URL(url))) {
      const headers = { "content-type": "application/json" };
      statuses.push((await sendRaw({ origin, method: "POST", path: pathname + search, headers, body })).status);
    }
    expect(statuses).toEqual([303, 200, 400, 400]);
    shop.checkLog();
  });
});

test("a limit that is kept for each key forgets the idlest of 5,000", () => {
  const stateOf = perKey(() => ({}));
  const [busy, idle] = [stateOf("busy"), stateOf("idle")];
  for (let key = 0; key < 5000; key++) [String(key), "busy"].forEach(stateOf);
  expect([stateOf("busy") === busy, stateOf("idle") === idle]).toEqual([true, false]);
});
