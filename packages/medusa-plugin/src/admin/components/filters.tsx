import { DatePicker, Input, Select } from "@medusajs/ui";
import type { Dates, Filters, Option, Setup } from "@stotinka/core/internal/office";
import { type ReactNode, useEffect, useState } from "react";
import { useSearchParams } from "react-router-dom";
import { useOffice } from "../desk.ts";

/** A select takes no empty value, and no account can have this name. */
const ANY = "*";
const TYPING_PAUSE_MS = 300;

type Change = (changes: Filters) => void;

/** The filters are in the address, so that the way back from a payment leads to the same list. */
export function useFilters(): [Filters, Change] {
  const [parameters, setParameters] = useSearchParams();
  const change: Change = (changes) => {
    // A pause in typing ends after other filters may have changed, so the address is read anew.
    const all = { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes };
    setParameters(
      Object.entries(all).flatMap(([name, value]): [string, string][] => (value ? [[name, value]] : [])),
      { replace: true },
    );
  };
  return [Object.fromEntries(parameters), change];
}

interface ChoiceProps {
  label: string;
  /** What no choice is called. */
  any?: string | undefined;
  options: readonly Option[];
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}

export function Choice({ label, any, options, value, onChange }: ChoiceProps): ReactNode {
  return (
    <Select
      size="small"
      value={value ?? (any === undefined ? "" : ANY)}
      onValueChange={(chosen) => {
        onChange(chosen === ANY ? undefined : chosen);
      }}
    >
      <Select.Trigger aria-label={label} className="w-auto gap-x-2 whitespace-nowrap">
        <Select.Value placeholder={label} />
      </Select.Trigger>
      <Select.Content>
        {[...(any === undefined ? [] : [{ value: ANY, label: any }]), ...options].map((option) => (
          <Select.Item key={option.value} value={option.value}>
            {option.label}
          </Select.Item>
        ))}
      </Select.Content>
    </Select>
  );
}

function dayOf(date: Date): string {
  const two = (number: number): string => String(number).padStart(2, "0");
  return `${String(date.getFullYear()).padStart(4, "0")}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;
}

function dateOf(day: string | undefined): Date | null {
  const date = new Date(`${day ?? ""}T00:00`);
  return Number.isNaN(date.getTime()) ? null : date;
}

interface PeriodProps {
  periods: Setup["periods"];
  dates: Dates;
  /** What no dates at all mean. */
  any?: string;
  onChange: Change;
}

export function Period({ periods, dates, any, onChange }: PeriodProps): ReactNode {
  const { labels } = useOffice();
  const isOpen = dates.from === undefined && dates.to === undefined;
  return (
    <>
      <Choice
        label={labels.period}
        any={any}
        options={periods.map(({ code, label }) => ({ value: code, label }))}
        value={
          isOpen ? undefined : (periods.find(({ from, to }) => from === dates.from && to === dates.to)?.code ?? "")
        }
        onChange={(chosen) => {
          const { from, to } = periods.find(({ code }) => code === chosen) ?? {};
          onChange({ from, to });
        }}
      />
      {(["from", "to"] as const).map((end) => (
        <div key={end} className="txt-compact-small text-ui-fg-subtle flex items-center gap-x-2">
          {labels[end]}
          <DatePicker
            size="small"
            aria-label={labels[end]}
            value={dateOf(dates[end])}
            onChange={(date) => {
              // A year is typed digit by digit.
              if (date === null || date.getFullYear() >= 2000) onChange({ [end]: date && dayOf(date) });
            }}
          />
        </div>
      ))}
    </>
  );
}

export function Search({ value = "", onChange }: { value: string | undefined; onChange: Change }): ReactNode {
  const { labels } = useOffice();
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === value) setTyped(undefined);
    if (typed === undefined || typed === value) return undefined;
    const pause = setTimeout(onChange, TYPING_PAUSE_MS, { search: typed });
    return (): void => {
      clearTimeout(pause);
    };
  }, [typed, value, onChange]);

  return (
    <div className="w-[360px] max-w-full">
      <Input
        type="search"
        size="small"
        aria-label={labels.search}
        placeholder={labels.searchHint}
        value={typed ?? value}
        onChange={({ target }) => {
          setTyped(target.value);
        }}
      />
    </div>
  );
}
