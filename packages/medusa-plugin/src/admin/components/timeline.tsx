import { Text } from "@medusajs/ui";
import type { TimelineEntry } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { State } from "./badges.tsx";
import { joined } from "./facts.tsx";
import { LINK } from "./links.tsx";

export function Timeline({ entries }: { entries: readonly TimelineEntry[] }): ReactNode {
  return (
    <ol className="flex flex-col gap-y-3">
      {entries.map(({ id, at, title, amount, state, gatewayReference, text, by, link }) => (
        <li key={id} className="flex items-start justify-between gap-x-4 border-l-2 pl-3">
          <div className="min-w-0 break-words">
            <Text size="small" leading="compact" weight="plus">
              {joined(title, amount?.text)}
            </Text>
            {text !== null && (
              <Text size="small" className="text-ui-fg-subtle">
                {text}
              </Text>
            )}
            <Text size="xsmall" className="text-ui-fg-muted">
              {joined(at.text, gatewayReference, by)}
            </Text>
            {link && (
              <a href={link.url} target="_blank" rel="noreferrer" className={LINK}>
                {link.label}
              </a>
            )}
          </div>
          {state && <State of={state} />}
        </li>
      ))}
    </ol>
  );
}
