/** Does one round, and gives the milliseconds that one unit of its work took. */
export type Round = () => Promise<number> | number;

export interface Pair {
  readonly work: number;
  readonly baseline: number;
}

export async function timed(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The mean time of `count` calls in a row. */
export function perCall(count: number, call: (index: number) => unknown): number {
  const began = performance.now();
  for (let index = 0; index < count; index++) call(index);
  return (performance.now() - began) / count;
}

/** Works through the items, `width` at a time. */
export async function inParallel<Item, Result>(
  width: number,
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: width }, worker));
  return results;
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

/** Neighbouring rounds meet the same load, so their ratio holds on a busy machine. The two take turns to go first. */
export async function alternate(
  { rounds, warmUp }: { readonly rounds: number; readonly warmUp: number },
  sides: { readonly work: Round; readonly baseline: Round },
): Promise<Pair[]> {
  const pairs: Pair[] = [];
  for (let round = -warmUp; round < rounds; round++) {
    const pair =
      round % 2 === 0
        ? { work: await sides.work(), baseline: await sides.baseline() }
        : { baseline: await sides.baseline(), work: await sides.work() };
    if (round >= 0) pairs.push(pair);
  }
  return pairs;
}
