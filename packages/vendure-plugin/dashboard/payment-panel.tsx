import type { Fact, PaymentDetail, TimelineEntry } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { Actions } from "./actions.tsx";
import { useLabels } from "./desk.ts";
import { Review } from "./review.tsx";
import { Badges } from "./states.tsx";

function Facts({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <dl className="mt-2 grid grid-cols-[auto_1fr] gap-x-4 gap-y-1">
      {facts.map(({ label, value }) => (
        <div key={label} className="contents">
          <dt className="text-muted-foreground">{label}</dt>
          <dd className="font-mono text-xs leading-5 wrap-anywhere">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Step({ entry }: { entry: TimelineEntry }): ReactNode {
  const { at, title, amount, state, gatewayReference, text, by, link } = entry;
  const labels = useLabels();
  return (
    <li className="space-y-1 py-2">
      <div className="flex flex-wrap items-center gap-2">
        <span className="font-medium">{title}</span>
        {amount && <span className="tabular-nums">{amount.text}</span>}
        {state && <Badges of={[state]} />}
        <time dateTime={at.iso} className="text-muted-foreground ms-auto">
          {at.text}
        </time>
      </div>
      {text && <p className="wrap-anywhere">{text}</p>}
      <p className="text-muted-foreground wrap-anywhere empty:hidden">
        {[gatewayReference && `${labels.gatewayReference}: ${gatewayReference}`, by && `${labels.by}: ${by}`]
          .filter(Boolean)
          .join(" · ")}
      </p>
      {link && (
        <a href={link.url} target="_blank" rel="noreferrer" className="underline">
          {link.label}
        </a>
      )}
    </li>
  );
}

/** All about one payment, on its own page and on its order's. */
export function PaymentPanel({ payment }: { payment: PaymentDetail }): ReactNode {
  const { id, account, status, flags, totals, reviews, actions, timeline, facts, messages } = payment;
  const labels = useLabels();
  // Shown outside the form too, because Vendure's own buttons use the same try.
  const oneTry = actions.find((action) => action.oneTry)?.warning;
  return (
    <article className="space-y-4 text-sm">
      <header className="flex flex-wrap items-center gap-2">
        <span className="font-medium">{account}</span>
        <Badges of={[status, ...flags]} />
      </header>
      <dl className="flex flex-wrap gap-x-10 gap-y-2">
        {totals.map(({ code, currency, label, text }) => (
          <div key={code + currency}>
            <dt className="text-muted-foreground">{label}</dt>
            <dd className="text-lg font-semibold tabular-nums">{text}</dd>
          </div>
        ))}
      </dl>
      {reviews.map((review) => (
        <Review key={review.id} payment={id} review={review} />
      ))}
      <Actions payment={id} actions={actions} />
      {oneTry && <p className="text-muted-foreground">{oneTry}</p>}
      <ol aria-label={labels.timeline} className="divide-y border-y">
        {timeline.map((entry) => (
          <Step key={entry.id} entry={entry} />
        ))}
      </ol>
      <details>
        <summary className="cursor-pointer font-medium">{labels.details}</summary>
        <Facts facts={facts} />
      </details>
      <details>
        <summary className="cursor-pointer font-medium">{labels.messages}</summary>
        {messages.length === 0 && <p className="text-muted-foreground mt-2">{labels.noMessages}</p>}
        {messages.map((message) => (
          <details key={message.id} className="ms-4 mt-2">
            <summary className="cursor-pointer">
              {message.title} <span className="text-muted-foreground">{message.at.text}</span>
            </summary>
            <Facts facts={message.fields} />
          </details>
        ))}
      </details>
    </article>
  );
}
