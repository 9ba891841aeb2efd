import type { Fact } from "@stotinka/core/internal/office";
import { Fragment, type ReactNode } from "react";

/** The parts that are there, on one line. */
export function joined(...parts: (string | null | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}

export function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="txt-compact-small grid grid-cols-[minmax(0,1fr)_minmax(0,2fr)] gap-x-4 gap-y-2">
      {facts.map(({ label, value }, index) => (
        <Fragment key={index}>
          <dt className="text-ui-fg-subtle break-words">{label}</dt>
          <dd className="break-words">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
