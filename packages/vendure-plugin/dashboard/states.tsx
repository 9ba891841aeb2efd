import type { Badge as Flag, Tone } from "@stotinka/core/internal/office";
import {
  Alert,
  AlertDescription,
  Badge,
  type BadgeProps,
  Button,
  Skeleton,
  cn,
  useQueryClient,
} from "@vendure/dashboard";
import type { ReactNode } from "react";
import { type Answer, useLabels } from "./desk.ts";

const BADGES: Record<Tone, BadgeProps["variant"]> = {
  neutral: "outline",
  info: "secondary",
  success: "success",
  warning: "warning",
  danger: "destructive",
};

const NOTICES: Partial<Record<Tone, string>> = {
  warning: "border-warning/50 bg-warning/10",
  danger: "border-destructive/50 bg-destructive/10",
};

export function Badges({ of }: { of: readonly Flag[] }): ReactNode {
  return (
    <span className="inline-flex flex-wrap gap-1">
      {of.map(({ code, tone, text }) => (
        <Badge key={code} variant={BADGES[tone]}>
          {text}
        </Badge>
      ))}
    </span>
  );
}

export function Notice({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <Alert className={cn(NOTICES[tone])}>
      <AlertDescription className="text-foreground flex items-center justify-between gap-4">
        {children}
      </AlertDescription>
    </Alert>
  );
}

export function Nothing({ children }: { children: string }): ReactNode {
  return <p className="text-muted-foreground py-8 text-center text-sm">{children}</p>;
}

interface LoadedProps<Value> {
  readonly answer: Answer<Value>;
  readonly children: (value: Value) => ReactNode;
}

/** A refresh that fails leaves the last answer in place, and with it a form that is being filled in. */
export function Loaded<Value>({ answer: { data, error }, children }: LoadedProps<Value>): ReactNode {
  const labels = useLabels();
  const queries = useQueryClient();
  return (
    <div className="space-y-4">
      {error && (
        <Notice tone="danger">
          {error.message}
          <Button variant="outline" size="sm" onClick={() => void queries.invalidateQueries()}>
            {labels.retry}
          </Button>
        </Notice>
      )}
      {data !== undefined ? children(data) : !error && <Skeleton className="h-24" aria-label={labels.loading} />}
    </div>
  );
}
