import { type ExportQuery, type PaymentSummary, saveFile } from "@stotinka/core/internal/office";
import {
  Button,
  Link,
  Page,
  PageActionBar,
  PageTitle,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableHeader,
  TableRow,
  toast,
  useMutation,
} from "@vendure/dashboard";
import { DownloadIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useAnswer, useDesk, useLabels } from "./desk.ts";
import { Choice, PeriodPicker, SearchBox, useFilters } from "./filters.tsx";
import { Paged } from "./paged.tsx";
import { PATHS } from "./paths.ts";
import { Badges } from "./states.tsx";

const COLUMNS = ["order", "date", "amount", "status", "account", "gatewayReference"] as const;

function ExportButton({ label, query }: { label: string; query: ExportQuery }): ReactNode {
  const desk = useDesk();
  const { mutate, isPending } = useMutation({
    mutationFn: async () => saveFile(await desk.export(query)),
    onError: ({ message }) => toast.error(message),
  });
  return (
    <Button variant="outline" disabled={isPending} onClick={() => mutate()}>
      <DownloadIcon /> {label}
    </Button>
  );
}

function FilterBar(): ReactNode {
  const labels = useLabels();
  const [filters, change] = useFilters();
  const setup = useAnswer(["setup"], (desk) => desk.setup()).data;
  return (
    <div className="flex flex-wrap gap-2">
      <SearchBox />
      <Choice
        label={labels.status}
        blank={labels.allStatuses}
        value={filters.status}
        options={setup?.statuses}
        onChange={(status) => change({ status })}
      />
      <Choice
        label={labels.account}
        blank={labels.allAccounts}
        value={filters.account}
        options={setup?.accounts}
        onChange={(account) => change({ account })}
      />
      <PeriodPicker blank={labels.allDates} />
    </div>
  );
}

function PaymentsTable({ payments }: { payments: readonly PaymentSummary[] }): ReactNode {
  const labels = useLabels();
  return (
    <div className="bg-card rounded-md border">
      <Table>
        <TableHeader>
          <TableRow>
            {COLUMNS.map((name) => (
              <TableHead key={name} className={name === "amount" ? "text-end" : undefined}>
                {labels[name]}
              </TableHead>
            ))}
          </TableRow>
        </TableHeader>
        <TableBody>
          {payments.map(({ id, order, createdAt, amount, status, flags, account, gatewayReference }) => (
            <TableRow key={id}>
              <TableCell>
                <Link to={`${PATHS.payments}/${id}`} className="font-medium underline underline-offset-4">
                  {order.name}
                </Link>
              </TableCell>
              <TableCell>{createdAt.text}</TableCell>
              <TableCell className="text-end tabular-nums">{amount.text}</TableCell>
              <TableCell>
                <Badges of={[status, ...flags]} />
              </TableCell>
              <TableCell>{account}</TableCell>
              <TableCell className="font-mono text-xs">{gatewayReference}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </div>
  );
}

export function PaymentsPage(): ReactNode {
  const labels = useLabels();
  const [filters] = useFilters();
  return (
    <Page pageId="stotinka-payments">
      <PageTitle>{labels.payments}</PageTitle>
      <PageActionBar>
        <ExportButton label={labels.exportCsv} query={{ ...filters, format: "csv" }} />
        <ExportButton label={labels.exportXlsx} query={{ ...filters, format: "xlsx" }} />
      </PageActionBar>
      <FilterBar />
      <Paged
        name={`list ${JSON.stringify(filters)}`}
        ask={(desk, cursor) => desk.list({ ...filters, cursor })}
        empty={labels.noPayments}
      >
        {(payments) => <PaymentsTable payments={payments} />}
      </Paged>
    </Page>
  );
}
