import type { App } from "../app.ts";
import type { ElsewhereRow } from "../database/tables.ts";
import { type Case, type CaseSort, MAX_SHOWN, type Rows, countOf } from "./case.ts";

const TABLE = "stotinka_shopify_elsewhere";

function caseOf({ id, kind, amount, currency, sessionId, openedAt, state, note }: ElsewhereRow): Case {
  const closed = state === "closed" ? { note } : undefined;
  return { type: "elsewhere", id: `elsewhere:${id}`, kind, money: { amount, currency }, sessionId, openedAt, closed };
}

function openRows({ db }: App, shop: string): Rows<typeof TABLE> {
  return db.selectFrom(TABLE).where((row) => row.and({ shop, state: "open" }));
}

export const elsewhereCases: CaseSort = {
  async open(app, shop) {
    return (await openRows(app, shop).selectAll().orderBy("openedAt", "desc").limit(MAX_SHOWN).execute()).map(caseOf);
  },
  count: (app, shop) => countOf(openRows(app, shop)),
  async ofSession({ db }, shop, sessionId) {
    const rows = db.selectFrom(TABLE).where((row) => row.and({ shop, sessionId }));
    return (await rows.selectAll().where("state", "<>", "inLedger").orderBy("openedAt").execute()).map(caseOf);
  },
  close({ db }, { shop, prefix, id, note }) {
    if (prefix !== "elsewhere") return undefined;
    const update = db.updateTable(TABLE).set({ state: "closed", note });
    return update.where((row) => row.and({ shop, id, state: "open" })).executeTakeFirst();
  },
};
