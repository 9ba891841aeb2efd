import type { App } from "../app.ts";
import { type CaseSort, MAX_SHOWN, type Rows, countOf } from "./case.ts";

const TABLE = "stotinka_shopify_data_requests";

function openRows({ db }: App, shop: string): Rows<typeof TABLE> {
  return db.selectFrom(TABLE).where("shop", "=", shop).where("note", "is", null);
}

export const dataRequestCases: CaseSort = {
  async open(app, shop) {
    const rows = await openRows(app, shop).selectAll().orderBy("createdAt").limit(MAX_SHOWN).execute();
    return rows.map(({ id, sealed, createdAt }) => ({
      type: "dataRequest",
      id: `dataRequest:${id}`,
      requestId: id,
      url: sealed === null ? undefined : `/settings/data-requests/${id}`,
      openedAt: createdAt,
    }));
  },
  count: (app, shop) => countOf(openRows(app, shop)),
  close({ db }, { shop, prefix, id, note }) {
    if (prefix !== "dataRequest") return undefined;
    const update = db.updateTable(TABLE).set({ note }).where("note", "is", null);
    return update.where((row) => row.and({ shop, id })).executeTakeFirst();
  },
};
