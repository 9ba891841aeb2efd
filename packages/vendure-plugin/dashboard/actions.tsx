import { type Action, type ActionResult, newKey } from "@stotinka/core/internal/office";
import {
  Button,
  Dialog,
  DialogContent,
  DialogDescription,
  DialogFooter,
  DialogHeader,
  DialogTitle,
  Input,
  Textarea,
  toast,
  useMutation,
  useQueryClient,
} from "@vendure/dashboard";
import { type ReactNode, type SyntheticEvent, useState } from "react";
import { useDesk, useLabels } from "./desk.ts";
import { Notice } from "./states.tsx";

function announce({ outcome, message }: ActionResult): void {
  if (outcome === "done") toast.success(message);
  else toast[outcome === "failed" ? "error" : "warning"](message, { duration: Infinity, closeButton: true });
}

function ActionForm({ payment, action, close }: { payment: string; action: Action; close: () => void }): ReactNode {
  const { label, confirmation, warning, amountField, noteField } = action;
  const labels = useLabels();
  const desk = useDesk();
  const queries = useQueryClient();
  const [key] = useState(newKey);
  const [amount, setAmount] = useState(amountField?.value);
  const [note, setNote] = useState<string>();
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => desk.act({ payment, action: action.id, key, amount, note }),
    onSuccess(result) {
      announce(result);
      close();
      // Vendure's own views of the order have changed too.
      void queries.invalidateQueries();
    },
  });

  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    // The order's page is a form itself, and React's events pass through a dialog's portal.
    event.stopPropagation();
    mutate();
  }

  return (
    <form className="grid gap-4" onSubmit={submit}>
      <DialogHeader>
        <DialogTitle>{label}</DialogTitle>
        <DialogDescription>{confirmation}</DialogDescription>
      </DialogHeader>
      {warning && <Notice tone="warning">{warning}</Notice>}
      {amountField && (
        <label className="grid gap-2 text-sm font-medium">
          {amountField.label}
          <Input required inputMode="decimal" value={amount} onChange={({ target }) => setAmount(target.value)} />
          <span className="text-muted-foreground font-normal">{amountField.hint}</span>
        </label>
      )}
      {noteField && (
        <label className="grid gap-2 text-sm font-medium">
          {noteField.label}
          <Textarea required value={note ?? ""} onChange={({ target }) => setNote(target.value)} />
        </label>
      )}
      {error && <Notice tone="danger">{error.message}</Notice>}
      <DialogFooter>
        <Button type="button" variant="outline" onClick={close}>
          {labels.cancel}
        </Button>
        <Button type="submit" variant={action.final ? "destructive" : "default"} disabled={isPending}>
          {label}
        </Button>
      </DialogFooter>
    </form>
  );
}

/** A button for each action, which opens its form. */
export function Actions({ payment, actions }: { payment: string; actions: readonly Action[] }): ReactNode {
  const [chosen, choose] = useState<Action>();
  const close = (): void => {
    choose(undefined);
  };
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {actions.map((action) => (
        <Button key={action.id} type="button" variant="outline" size="sm" onClick={() => choose(action)}>
          {action.label}
        </Button>
      ))}
      {chosen && (
        <Dialog open onOpenChange={close}>
          <DialogContent>
            <ActionForm payment={payment} action={chosen} close={close} />
          </DialogContent>
        </Dialog>
      )}
    </div>
  );
}
