import { Alert, Button, Hint, Input, Label, Prompt, Textarea, toast } from "@medusajs/ui";
import { type Action, newKey } from "@stotinka/core/internal/office";
import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useId, useState } from "react";
import { useOffice } from "../desk.ts";

const TOASTS = { done: "success", pending: "warning", failed: "error" } as const;
const SUCCESS_SHOWN_MS = 8000;

function ActionForm({ payment, action, close }: { payment: string; action: Action; close: () => void }): ReactNode {
  const { desk, labels } = useOffice();
  const queries = useQueryClient();
  const id = useId();
  const { amountField, noteField } = action;
  const [key] = useState(newKey);
  const [amount, setAmount] = useState(amountField?.value);
  const [note, setNote] = useState<string>();

  const { mutate, isPending, error } = useMutation({
    mutationFn: () => desk.act({ payment, action: action.id, key, amount, note }),
    onSuccess({ outcome, message }): void {
      toast[TOASTS[outcome]](message, {
        dismissable: true,
        duration: outcome === "done" ? SUCCESS_SHOWN_MS : Infinity,
      });
      close();
    },
    // Medusa's own views of the order are out of date too.
    onSettled: (): void => void queries.invalidateQueries(),
  });

  return (
    <Prompt
      open
      variant={action.final ? "danger" : "confirmation"}
      onOpenChange={() => {
        if (!isPending) close();
      }}
    >
      <Prompt.Content>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            if (!isPending) mutate();
          }}
        >
          <Prompt.Header>
            <Prompt.Title>{action.label}</Prompt.Title>
            <Prompt.Description>{action.confirmation}</Prompt.Description>
          </Prompt.Header>
          <div className="flex flex-col gap-y-4 px-6 pt-4 empty:hidden">
            {action.warning !== null && <Alert variant="warning">{action.warning}</Alert>}
            {amountField && (
              <div className="flex flex-col gap-y-2">
                <Label htmlFor={`${id}-amount`} size="small" weight="plus">
                  {amountField.label}
                </Label>
                <Input
                  id={`${id}-amount`}
                  required
                  inputMode="decimal"
                  autoComplete="off"
                  value={amount}
                  onChange={({ target }) => {
                    setAmount(target.value);
                  }}
                />
                <Hint>{amountField.hint}</Hint>
              </div>
            )}
            {noteField && (
              <div className="flex flex-col gap-y-2">
                <Label htmlFor={`${id}-note`} size="small" weight="plus">
                  {noteField.label}
                </Label>
                <Textarea
                  id={`${id}-note`}
                  value={note ?? ""}
                  onChange={({ target }) => {
                    setNote(target.value);
                  }}
                />
              </div>
            )}
            {error && (
              <Alert variant="error" role="alert">
                {error.message}
              </Alert>
            )}
          </div>
          <Prompt.Footer>
            <Prompt.Cancel type="button" disabled={isPending}>
              {labels.cancel}
            </Prompt.Cancel>
            <Button type="submit" size="small" variant={action.final ? "danger" : "primary"} isLoading={isPending}>
              {action.label}
            </Button>
          </Prompt.Footer>
        </form>
      </Prompt.Content>
    </Prompt>
  );
}

/** A button for each action, which opens its form. */
export function Actions({ payment, actions }: { payment: string; actions: readonly Action[] }): ReactNode {
  const [chosen, choose] = useState<Action>();
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {actions.map((action) => (
        <Button
          key={action.id}
          size="small"
          variant="secondary"
          onClick={() => {
            choose(action);
          }}
        >
          {action.label}
        </Button>
      ))}
      {chosen && (
        <ActionForm
          payment={payment}
          action={chosen}
          close={() => {
            choose(undefined);
          }}
        />
      )}
    </div>
  );
}
