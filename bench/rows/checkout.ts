import assert from "node:assert/strict";
import { register } from "node:module";
import { type Pair, alternate, timed } from "../measure.ts";
import { type Cart, type Platform, payByCard } from "../platforms/platform.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";

const PLATFORMS: Readonly<Record<string, () => Promise<Platform>>> = {
  Vendure: async () => (await import("../platforms/vendure.ts")).openVendure(),
  Medusa: async () => (await import("../platforms/medusa.ts")).openMedusa(),
};

const WARM_UP = 10;

async function measure(platform: Platform, rounds: number): Promise<{ whole: Pair[]; paying: Pair[] }> {
  const paying: Record<keyof Pair, number[]> = { work: [], baseline: [] };
  async function checkOut(side: keyof Pair, pay: (cart: Cart) => Promise<number>): Promise<number> {
    const began = performance.now();
    const cart = await platform.fillCart();
    const filling = performance.now() - began;
    const ms = await pay(cart);
    assert.ok(await cart.hasOrder(), "The checkout made no order.");
    paying[side].push(ms);
    return filling + ms;
  }
  const whole = await alternate(
    { rounds, warmUp: WARM_UP },
    {
      work: () => checkOut("work", (cart) => payByCard(platform, cart)),
      baseline: () => checkOut("baseline", (cart) => timed(() => cart.payWithDummy())),
    },
  );
  const pairs = paying.work.map((work, index) => ({ work, baseline: paying.baseline[index] ?? NaN }));
  return { whole, paying: pairs.slice(WARM_UP) };
}

export async function* checkout({ scaled }: Run): AsyncGenerator<Figure> {
  register("../platforms/as-modules.mjs", import.meta.url);
  for (const [name, open] of Object.entries(PLATFORMS)) {
    const platform = await open();
    try {
      const { whole, paying } = await measure(platform, scaled(40, 3));
      yield { name: `A checkout on ${name}`, target: { times: 1.2 }, pairs: whole };
      yield { name: "  its payment steps alone", pairs: paying };
    } finally {
      await platform.stop();
    }
  }
}
