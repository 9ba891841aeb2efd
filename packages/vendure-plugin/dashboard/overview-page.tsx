import { type Overview, type OverviewDay, chartOf } from "@stotinka/core/internal/office";
import { Badge, Card, CardContent, CardDescription, CardHeader, CardTitle, Page, PageTitle } from "@vendure/dashboard";
import type { ReactNode } from "react";
import { useAnswer, useLabels } from "./desk.ts";
import { PeriodPicker, useFilters } from "./filters.tsx";
import { Loaded, Nothing, Notice } from "./states.tsx";

function Chart({ days }: { days: readonly OverviewDay[] }): ReactNode {
  const labels = useLabels();
  const { viewBox, bars, grid, dayLabels } = chartOf(days, 940, 200);
  return (
    <>
      <svg viewBox={viewBox} role="img" aria-label={labels.chart} fontSize={11} className="fill-muted-foreground">
        {grid.map(({ line, label: { text, ...at } }) => (
          <g key={text}>
            <line {...line} className="stroke-border" />
            <text {...at} textAnchor="end">
              {text}
            </text>
          </g>
        ))}
        {bars.map(({ day, text, paid, failed }) => (
          <g key={day}>
            <title>{text}</title>
            <rect {...paid} className="fill-success" />
            <rect {...failed} className="fill-destructive" />
          </g>
        ))}
        {dayLabels.map(({ text, ...at }) => (
          <text key={at.x} {...at} textAnchor="middle">
            {text}
          </text>
        ))}
      </svg>
      <p className="flex items-center justify-center gap-2 text-sm">
        <span className="bg-success size-3 rounded-xs" /> {labels.paid}
        <span className="bg-destructive ms-4 size-3 rounded-xs" /> {labels.failed}
      </p>
    </>
  );
}

function Report({ overview: { warnings, notice, figures, days, declines } }: { overview: Overview }): ReactNode {
  const labels = useLabels();
  return (
    <>
      {warnings.map(({ tone, text }) => (
        <Notice key={text} tone={tone}>
          {text}
        </Notice>
      ))}
      {notice && <p className="text-muted-foreground text-sm">{notice}</p>}
      <div className="grid gap-4 md:grid-cols-3">
        {figures.map(({ code, label, hint, count, amounts }) => (
          <Card key={code}>
            <CardHeader>
              <CardTitle className="flex items-center justify-between gap-2">
                {label} <Badge variant="secondary">{count}</Badge>
              </CardTitle>
              <p className="text-2xl font-semibold whitespace-pre-line tabular-nums">
                {amounts.map(({ text }) => text).join("\n") || "–"}
              </p>
              <CardDescription>{hint}</CardDescription>
            </CardHeader>
          </Card>
        ))}
      </div>
      <Card>
        <CardHeader>
          <CardTitle>{labels.chart}</CardTitle>
        </CardHeader>
        <CardContent>
          <Chart days={days} />
        </CardContent>
      </Card>
      <Card>
        <CardHeader>
          <CardTitle>{labels.declines}</CardTitle>
        </CardHeader>
        <CardContent className="divide-y text-sm">
          {declines.length === 0 && <Nothing>{labels.noDeclines}</Nothing>}
          {declines.map(({ text, count, share }) => (
            <p key={text} className="flex justify-between gap-4 py-2">
              {text}
              <span className="whitespace-nowrap tabular-nums">
                {count} · {share}
              </span>
            </p>
          ))}
        </CardContent>
      </Card>
    </>
  );
}

export function OverviewPage(): ReactNode {
  const labels = useLabels();
  const [{ from, to }] = useFilters();
  const answer = useAnswer(["overview", from, to], (desk) => desk.overview({ from, to }));
  return (
    <Page pageId="stotinka-overview">
      <PageTitle>{labels.overview}</PageTitle>
      <PeriodPicker blank={labels.period} usual="last_30_days" />
      <Loaded answer={answer}>{(overview) => <Report overview={overview} />}</Loaded>
    </Page>
  );
}
