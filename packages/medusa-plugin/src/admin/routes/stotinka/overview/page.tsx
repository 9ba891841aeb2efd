import { type RouteConfig, defineRouteConfig } from "@medusajs/admin-sdk";
import { Alert, Text } from "@medusajs/ui";
import type { Overview } from "@stotinka/core/internal/office";
import type { ReactNode } from "react";
import { Answer, Remark } from "../../../components/answer.tsx";
import { Chart } from "../../../components/chart.tsx";
import { joined } from "../../../components/facts.tsx";
import { Period, useFilters } from "../../../components/filters.tsx";
import { Section } from "../../../components/section.tsx";
import { useDesk, useOffice } from "../../../desk.ts";

function Figures({ overview: { warnings, notice, figures, days } }: { overview: Overview }): ReactNode {
  return (
    <>
      <div className="flex flex-col gap-y-2 px-6 py-4 empty:hidden">
        {warnings.map(({ text, tone }) => (
          <Alert key={text} role="alert" variant={tone === "danger" ? "error" : "warning"}>
            {text}
          </Alert>
        ))}
        {notice !== null && <Alert>{notice}</Alert>}
      </div>
      <dl className="grid gap-6 px-6 py-4 md:grid-cols-3">
        {figures.map(({ code, label, hint, count, amounts }) => (
          <div key={code}>
            <dt className="txt-compact-small text-ui-fg-subtle">{label}</dt>
            <dd className="txt-xlarge-plus tabular-nums">
              {joined(String(count), ...amounts.map(({ text }) => text))}
            </dd>
            <dd className="txt-compact-xsmall text-ui-fg-muted">{hint}</dd>
          </div>
        ))}
      </dl>
      <Chart days={days} />
    </>
  );
}

function Declines({ overview: { declines } }: { overview: Overview }): ReactNode {
  const { labels } = useOffice();
  return (
    <Section title={labels.declines}>
      {declines.length === 0 && <Remark>{labels.noDeclines}</Remark>}
      {declines.map(({ text, count, share }) => (
        <div key={text} className="flex justify-between gap-x-4 px-6 py-3">
          <Text size="small">{text}</Text>
          <Text size="small" className="text-ui-fg-subtle whitespace-nowrap tabular-nums">
            {joined(String(count), share)}
          </Text>
        </div>
      ))}
    </Section>
  );
}

function OverviewPage(): ReactNode {
  const { labels } = useOffice();
  const [{ from, to }, change] = useFilters();
  const { periods = [] } = useDesk(["setup"], (desk) => desk.setup()).data ?? {};
  const query = useDesk(["overview", from, to], (desk) => desk.overview({ from, to }), { keep: true });
  const { days } = query.data ?? {};
  const dates = { from: from ?? days?.[0]?.day, to: to ?? days?.at(-1)?.day };
  return (
    <div className="flex flex-col gap-y-3">
      <Section level="h1" title={labels.overview} aside={<Period periods={periods} dates={dates} onChange={change} />}>
        <Answer query={query}>{(overview) => <Figures overview={overview} />}</Answer>
      </Section>
      {query.data && <Declines overview={query.data} />}
    </div>
  );
}

export const config: RouteConfig = defineRouteConfig({ label: "overview", translationNs: "stotinka", rank: 2 });

export default OverviewPage;
