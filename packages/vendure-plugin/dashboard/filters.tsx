import type { Option } from "@stotinka/core/internal/office";
import { Input, NativeSelect, NativeSelectOption, useNavigate, useRouterState, z } from "@vendure/dashboard";
import { type ReactNode, useEffect, useState } from "react";
import { useAnswer, useLabels } from "./desk.ts";

const text = z.coerce.string().optional();
const filtersSchema = z.object({ search: text, status: text, account: text, from: text, to: text });

type Filters = z.output<typeof filtersSchema>;

/** Kept in the address, so that they outlive a visit to a payment and can be passed on. */
export function useFilters(): [Filters, (changes: Filters) => void] {
  const navigate = useNavigate();
  const filters = filtersSchema.parse(useRouterState().location.search);
  function change(changes: Filters): void {
    const search = (latest: object): object =>
      Object.fromEntries(Object.entries({ ...latest, ...changes }).filter(([, value]) => value));
    void navigate({ to: ".", search, replace: true });
  }
  return [filters, change];
}

const TYPING_PAUSE_MS = 300;

export function SearchBox(): ReactNode {
  const labels = useLabels();
  const [{ search = "" }, change] = useFilters();
  const [typed, setTyped] = useState(search);
  useEffect(() => {
    // The menu's link clears the filters.
    if (search === "") setTyped("");
  }, [search]);
  useEffect(() => {
    const timer = setTimeout(() => {
      if (typed !== search) change({ search: typed });
    }, TYPING_PAUSE_MS);
    return (): void => clearTimeout(timer);
  }, [typed]);
  return (
    <Input
      type="search"
      className="w-96 max-w-full"
      aria-label={labels.search}
      placeholder={labels.searchHint}
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}

interface ChoiceProps {
  readonly label: string;
  /** What it says while nothing is chosen. */
  readonly blank: string;
  readonly value: string | undefined;
  readonly options: readonly Option[] | undefined;
  readonly onChange: (value: string) => void;
}

export function Choice({ label, blank, value = "", options = [], onChange }: ChoiceProps): ReactNode {
  return (
    <NativeSelect aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
      {[{ value: "", label: blank }, ...options].map((option) => (
        <NativeSelectOption key={option.value} value={option.value}>
          {option.label}
        </NativeSelectOption>
      ))}
    </NativeSelect>
  );
}

/** `usual` is the period that the office takes while none is chosen. */
export function PeriodPicker({ blank, usual }: { blank: string; usual?: string }): ReactNode {
  const labels = useLabels();
  const [filters, change] = useFilters();
  const periods = useAnswer(["setup"], (desk) => desk.setup()).data?.periods ?? [];
  const chosen = periods.find(({ from, to }) => from === filters.from && to === filters.to);
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Choice
        label={labels.period}
        blank={filters.from || filters.to ? labels.period : blank}
        value={filters.from || filters.to ? chosen?.code : usual}
        options={periods.map(({ code, label }) => ({ value: code, label }))}
        onChange={(value) => {
          const { from, to } = periods.find(({ code }) => code === value) ?? {};
          change({ from, to });
        }}
      />
      {(["from", "to"] as const).map((name) => (
        <label key={name} className="text-muted-foreground flex items-center gap-2 text-sm">
          {labels[name]}
          <Input
            type="date"
            className="text-foreground w-auto"
            value={filters[name] ?? ""}
            onChange={({ target }) => change({ [name]: target.value })}
          />
        </label>
      ))}
    </div>
  );
}
