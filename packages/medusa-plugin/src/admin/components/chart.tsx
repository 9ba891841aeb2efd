import { type OverviewDay, chartOf } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { useOffice } from "../desk.ts";

const SERIES = [
  ["paid", "text-ui-tag-green-icon"],
  ["failed", "text-ui-tag-red-icon"],
] as const;

export function Chart({ days }: { days: readonly OverviewDay[] }): ReactNode {
  const { labels } = useOffice();
  const { viewBox, bars, grid, dayLabels } = chartOf(days, 960, 220);
  return (
    <figure className="flex flex-col gap-y-3 px-6 py-4">
      <figcaption className="txt-compact-small text-ui-fg-subtle flex flex-wrap gap-x-4">
        <span className="txt-compact-small-plus text-ui-fg-base mr-auto">{labels.chart}</span>
        {SERIES.map(([name, colour]) => (
          <span key={name} className="flex items-center gap-x-1.5">
            <span className={`h-2 w-2 rounded-sm bg-current ${colour}`} />
            {labels[name]}
          </span>
        ))}
      </figcaption>
      <svg viewBox={viewBox} fontSize={11} fill="currentColor" className="text-ui-fg-muted w-full">
        {grid.map(({ line, label: { text, ...at } }) => (
          <g key={text}>
            <line {...line} stroke="var(--border-base)" />
            <text {...at} textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        {bars.map((bar) => (
          <g key={bar.day} role="img">
            <title>{bar.text}</title>
            {SERIES.map(([name, colour]) => (
              <rect key={name} {...bar[name]} fill="currentColor" className={colour} />
            ))}
          </g>
        ))}
        {dayLabels.map(({ text, ...at }) => (
          <text key={at.x} {...at} textAnchor="middle">
            {text}
          </text>
        ))}
      </svg>
    </figure>
  );
}
