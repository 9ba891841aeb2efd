import type { Desk, Page } from "@stotinka/core/internal/office";
import { Button } from "@vendure/dashboard";
import { type ReactNode, useState } from "react";
import { useAnswer, useLabels } from "./desk.ts";
import { Loaded, Nothing } from "./states.tsx";

interface Props<Item> {
  /** Tells this list from every other. Another one starts at its first page. */
  readonly name: string;
  readonly ask: (desk: Desk, cursor: string | undefined) => Promise<Page<Item>>;
  readonly empty: string;
  readonly children: (items: readonly Item[]) => ReactNode;
}

export function Paged<Item>({ name, ask, empty, children }: Props<Item>): ReactNode {
  const labels = useLabels();
  const [trail, setTrail] = useState<{ name: string; cursors: string[] }>();
  const cursors = trail?.name === name ? trail.cursors : [];
  const answer = useAnswer([name, cursors.at(-1)], (desk) => ask(desk, cursors.at(-1)));
  const turn = (label: string, to: string[] | false): ReactNode => (
    <Button
      variant="outline"
      size="sm"
      disabled={!to || answer.isPlaceholderData}
      onClick={() => {
        if (to) setTrail({ name, cursors: to });
      }}
    >
      {label}
    </Button>
  );
  return (
    <Loaded answer={answer}>
      {({ items, next }) => (
        <>
          {items.length === 0 ? <Nothing>{empty}</Nothing> : children(items)}
          {(next !== null || cursors.length > 0) && (
            <div className="flex justify-end gap-2">
              {turn(labels.previous, cursors.length > 0 && cursors.slice(0, -1))}
              {turn(labels.next, next !== null && [...cursors, next])}
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}
