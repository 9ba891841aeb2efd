import { Button } from "@medusajs/ui";
import type { Desk, Page } from "@stotinka/core/internal/office";
import { type ReactNode, useState } from "react";
import { useDesk, useOffice } from "../desk.ts";
import { Answer, Remark } from "./answer.tsx";

interface Props<Item> {
  /** Names what is read. Another one starts at the first page again. */
  name: string;
  read: (desk: Desk, cursor: string | undefined) => Promise<Page<Item>>;
  empty: string;
  children: (items: readonly Item[]) => ReactNode;
}

export function Paged<Item>({ name, read, empty, children }: Props<Item>): ReactNode {
  const { labels } = useOffice();
  const [trail, setTrail] = useState<{ name: string; cursors: string[] }>();
  const cursors = trail?.name === name ? trail.cursors : [];
  const cursor = cursors.at(-1);
  const query = useDesk([name, cursor], (desk) => read(desk, cursor), { live: true, keep: true });
  const next = query.data?.next ?? null;

  const turn = (label: string, to: string[] | undefined): ReactNode => (
    <Button
      variant="transparent"
      size="small"
      disabled={to === undefined || query.isPlaceholderData}
      onClick={() => {
        setTrail(to && { name, cursors: to });
      }}
    >
      {label}
    </Button>
  );

  return (
    <>
      <Answer query={query}>{({ items }) => (items.length === 0 ? <Remark>{empty}</Remark> : children(items))}</Answer>
      {(cursor !== undefined || next !== null) && (
        <div className="flex justify-end gap-x-2 px-6 py-3">
          {turn(labels.previous, cursor === undefined ? undefined : cursors.slice(0, -1))}
          {turn(labels.next, next === null ? undefined : [...cursors, next])}
        </div>
      )}
    </>
  );
}
