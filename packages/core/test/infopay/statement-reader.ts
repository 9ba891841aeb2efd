// A program that reads a statement, and prints how many transactions it had read and still held at each request for a page.
import { setImmediate } from "node:timers/promises";
import { InfopayErpClient, type InfopayTransaction } from "../../src/gateways/infopay/index.ts";

const { options, period } = JSON.parse(process.argv[2] ?? "");
const atFetch: { read: number; held: number }[] = [];
let watched: WeakRef<object>[] = [];
let read = 0;
let inOrder = 0;

async function countAndFetch(url: string, init: RequestInit) {
  if (url.includes("/transactions?")) {
    // A weak reference holds on until the end of the task that made it.
    await setImmediate();
    globalThis.gc?.();
    watched = watched.filter((transaction) => transaction.deref() !== undefined);
    atFetch.push({ read, held: watched.length });
  }
  return fetch(url, init);
}

function take({ done, value }: IteratorResult<InfopayTransaction, void>) {
  if (done) return false;
  watched.push(new WeakRef(value));
  if (value.id === String(read++)) inOrder++;
  return true;
}

const transactions = new InfopayErpClient({ ...options, fetch: countAndFetch }).transactions(period);
// The variable of a `for await` would itself hold the last transaction.
while (await transactions.next().then(take));
console.log(JSON.stringify({ inOrder, atFetch }));
