export interface PagingOptions {
  readonly limit: number;
  readonly cursor?: string;
}

interface Page<Item> {
  readonly items: readonly Item[];
  readonly next: string | null;
}

/** The most that the back office gives at a time. */
const PAGE_SIZE = 100;

export async function readPages<Item>(
  { limit, cursor }: PagingOptions,
  read: (paging: { limit: number; cursor: string | undefined }) => Promise<Page<Item>>,
): Promise<Page<Item>> {
  const items: Item[] = [];
  let next = cursor ?? null;
  do {
    const page = await read({ limit: Math.min(PAGE_SIZE, limit - items.length), cursor: next ?? undefined });
    items.push(...page.items);
    next = page.next;
  } while (next !== null && items.length < limit);
  return { items, next };
}
