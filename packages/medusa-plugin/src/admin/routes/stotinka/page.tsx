import { type RouteConfig, defineRouteConfig } from "@medusajs/admin-sdk";
import { CreditCard } from "@medusajs/icons";
import { Button, Table, toast } from "@medusajs/ui";
import { type ExportQuery, type PaymentSummary, saveFile } from "@stotinka/core/internal/office";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router-dom";
import { Standing } from "../../components/badges.tsx";
import { Choice, Period, Search, useFilters } from "../../components/filters.tsx";
import { OrderName, pageOf } from "../../components/links.tsx";
import { Paged } from "../../components/paged.tsx";
import { Section } from "../../components/section.tsx";
import { useDesk, useOffice } from "../../desk.ts";

function Export({ query, label }: { query: ExportQuery; label: string }): ReactNode {
  const { desk } = useOffice();
  const { mutate, isPending } = useMutation({
    mutationFn: async () => saveFile(await desk.export(query)),
    onError: ({ message }) => toast.error(message),
  });
  return (
    <Button
      size="small"
      variant="secondary"
      isLoading={isPending}
      onClick={() => {
        mutate();
      }}
    >
      {label}
    </Button>
  );
}

function Rows({ payments }: { payments: readonly PaymentSummary[] }): ReactNode {
  const { labels } = useOffice();
  const navigate = useNavigate();
  return (
    <div className="overflow-x-auto last:rounded-b-lg">
      <Table>
        <Table.Header className="border-t-0">
          <Table.Row>
            {[labels.date, labels.order, labels.account, labels.gatewayReference, labels.status].map((label) => (
              <Table.HeaderCell key={label}>{label}</Table.HeaderCell>
            ))}
            <Table.HeaderCell className="text-right">{labels.amount}</Table.HeaderCell>
          </Table.Row>
        </Table.Header>
        <Table.Body className="border-b-0">
          {payments.map((payment) => (
            <Table.Row
              key={payment.id}
              className="cursor-pointer last:border-b-0"
              onClick={({ target }) => {
                if (!(target instanceof HTMLAnchorElement)) void navigate(pageOf(payment));
              }}
            >
              <Table.Cell className="whitespace-nowrap">
                <Link to={pageOf(payment)} title={labels.openPayment}>
                  {payment.createdAt.text}
                </Link>
              </Table.Cell>
              <Table.Cell>
                <OrderName payment={payment} />
              </Table.Cell>
              <Table.Cell>{payment.account}</Table.Cell>
              <Table.Cell className="max-w-[200px] truncate">{payment.gatewayReference}</Table.Cell>
              <Table.Cell>
                <Standing payment={payment} />
              </Table.Cell>
              <Table.Cell className="whitespace-nowrap text-right tabular-nums">{payment.amount.text}</Table.Cell>
            </Table.Row>
          ))}
        </Table.Body>
      </Table>
    </div>
  );
}

function PaymentsPage(): ReactNode {
  const { labels } = useOffice();
  const [filters, change] = useFilters();
  const { statuses = [], accounts = [], periods = [] } = useDesk(["setup"], (desk) => desk.setup()).data ?? {};
  return (
    <Section
      level="h1"
      title={labels.payments}
      aside={
        <>
          <Search value={filters.search} onChange={change} />
          <Export label={labels.exportCsv} query={{ ...filters, format: "csv" }} />
          <Export label={labels.exportXlsx} query={{ ...filters, format: "xlsx" }} />
        </>
      }
    >
      <div className="flex flex-wrap items-center gap-2 px-6 py-4">
        <Choice
          label={labels.status}
          any={labels.allStatuses}
          options={statuses}
          value={filters.status}
          onChange={(status) => {
            change({ status });
          }}
        />
        <Choice
          label={labels.account}
          any={labels.allAccounts}
          options={accounts}
          value={filters.account}
          onChange={(account) => {
            change({ account });
          }}
        />
        <Period periods={periods} dates={filters} any={labels.allDates} onChange={change} />
      </div>
      <Paged
        name={`payments ${JSON.stringify(filters)}`}
        read={(desk, cursor) => desk.list({ ...filters, cursor })}
        empty={labels.noPayments}
      >
        {(payments) => <Rows payments={payments} />}
      </Paged>
    </Section>
  );
}

export const config: RouteConfig = defineRouteConfig({
  label: "payments",
  translationNs: "stotinka",
  icon: CreditCard,
});

export default PaymentsPage;
