import { Alert, Button, Text } from "@medusajs/ui";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useOffice } from "../desk.ts";

export function Remark({ children }: { children: string }): ReactNode {
  return (
    <Text size="small" role="status" className="text-ui-fg-subtle px-6 py-10 text-center">
      {children}
    </Text>
  );
}

interface Props<Value> {
  query: UseQueryResult<Value>;
  children: (value: Value) => ReactNode;
}

/** A failed refresh leaves the last answer in place, so that a form that is open keeps its key. */
export function Answer<Value>({ query, children }: Props<Value>): ReactNode {
  const { labels } = useOffice();
  const { data, error, isPending, isFetching, refetch } = query;
  return (
    <>
      {error && (
        <div className="flex items-center gap-x-3 px-6 py-4">
          <Alert variant="error" role="alert" className="flex-1">
            {error.message}
          </Alert>
          <Button variant="secondary" size="small" isLoading={isFetching} onClick={() => void refetch()}>
            {labels.retry}
          </Button>
        </div>
      )}
      {isPending && <Remark>{labels.loading}</Remark>}
      {data !== undefined && children(data)}
    </>
  );
}
