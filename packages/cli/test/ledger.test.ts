import { existsSync, readdirSync, readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { useBoricaShops } from "../../core/test/support/borica-shop.ts";
import { query } from "../../core/test/support/databases.ts";
import { newUser } from "./support.ts";

const openShop = useBoricaShops();

async function open(options: Parameters<typeof openShop>[0] = {}) {
  const shop = await openShop(options);
  return { shop, ...newUser({ DATABASE_URL: shop.database }) };
}

test("payments are listed newest first, filtered and paged", async () => {
  const { shop, stotinka } = await open();
  await shop.paid({ reference: "paid-1", amount: 1234 });
  for (let count = 1; count <= 102; count++) {
    shop.clock.advance(1000);
    await shop.start({ reference: `open-${count}`, scope: count === 5 ? "other" : undefined });
  }
  const list = async (flags: string) => {
    const { payments, next } = (await stotinka(`payments list --json ${flags}`)).json();
    return { references: payments.map(({ reference }: { reference: string }) => reference), next };
  };
  const first = await list("--limit 101");
  expect([first.references.length, first.references[0]]).toEqual([101, "open-102"]);
  expect(await list(`--cursor ${String(first.next)}`)).toEqual({ references: ["open-1", "paid-1"], next: null });
  for (const flags of ["--status paid", "--search 12,34"]) expect((await list(flags)).references).toEqual(["paid-1"]);
  expect((await list("--scope other")).references).toEqual(["open-5"]);
  expect((await list("--to 1.3.2026")).references).toEqual([]);
  expect((await stotinka("payments list --status paid")).stdout).toMatch(/paid-1 +card +.*12\.34.* Paid/);
  expect((await stotinka("payments list --status payed")).code).toBe(2);
});

test("a payment made twice is shown by its id or its reference, and among the reviews", async () => {
  const { shop, stotinka } = await open();
  expect((await stotinka("reviews --check")).code).toBe(0);
  const { id } = await shop.paidTwice();
  const shown = await stotinka(`payments show ${id} --messages`);
  expect(shown.stdout).toMatch(/99\.80[^]*Timeline[^]*paid_twice[^]*Messages[^]*TRTYPE/);
  expect((await stotinka("payments show order-1 --json")).json().payments).toMatchObject([{ id }]);
  expect((await stotinka("payments show nothing")).code).toBe(1);
  expect((await stotinka("reviews --json")).json()).toMatchObject({
    count: 1,
    reviews: [{ code: "paid_twice", payment: { id } }],
  });
  expect(await stotinka("reviews --check")).toMatchObject({ code: 1, stdout: expect.stringContaining("What to do") });
});

test("an export goes to a new file or a pipe, and never over a file or onto a terminal", async () => {
  const { shop, stotinka, path } = await open();
  await shop.paid({ description: "Поръчка 1" });
  const piped = await stotinka("payments export");
  expect(piped.stdout).toMatch(/order-1.*49\.90/);
  expect((await stotinka("payments export -o all.csv")).code).toBe(0);
  expect((await stotinka("payments export -o all.csv --status open")).code).toBe(2);
  expect(readFileSync(path("all.csv"), "utf8")).toBe(piped.stdout);
  expect((await stotinka("payments export -o all.xlsx --json")).json().format).toBe("xlsx");
  expect(Object.keys(unzipSync(readFileSync(path("all.xlsx"))))).toContain("xl/workbook.xml");
  expect(await stotinka("payments export", { answers: [] })).toMatchObject({ code: 2, stdout: "" });
});

test("reading a ledger changes no row, so the shop still hears of a payment that it has missed", async () => {
  let deaf = true;
  const { shop, stotinka } = await open({
    onChange() {
      if (deaf) throw new Error("The shop is down.");
    },
  });
  const { id } = await shop.paidTwice();
  const everything = async () => {
    const tables = await query(shop.database, "select name from sqlite_master where type = 'table'");
    return Promise.all(tables.map(({ name }) => query(shop.database, `select * from ${String(name)}`)));
  };
  const before = await everything();
  for (const line of ["payments list", `payments show ${id}`, "payments export", "reviews", "migrate"]) {
    expect((await stotinka(line)).code).toBe(0);
  }
  expect((await stotinka("doctor")).stdout).toMatch(/warning +database .*job[^]*1 open review/);
  expect(await everything()).toEqual(before);

  deaf = false;
  shop.changes.length = 0;
  await shop.after(3_600_000);
  expect(shop.changes.map(({ status }) => status)).toEqual(["paid"]);
});

test("only `migrate` makes a ledger or its tables", async () => {
  const { stotinka, path, save } = newUser({ STOTINKA_DATABASE: "sqlite:shop.db", DATABASE_URL: "sqlite:other.db" });
  const refusal = { code: 3, stderr: expect.stringContaining("stotinka migrate") };
  expect(await stotinka("payments list")).toMatchObject(refusal);
  expect(existsSync(path("shop.db"))).toBe(false);
  save("shop.db", "");
  expect(await stotinka("reviews")).toMatchObject(refusal);
  expect(await query(`sqlite:${path("shop.db")}`, "select name from sqlite_master")).toEqual([]);
  expect((await stotinka("migrate --json")).json()).toEqual({ changed: true });
  expect((await stotinka("migrate --json")).json()).toEqual({ changed: false });
  expect((await stotinka("payments list")).code).toBe(0);
});

test("a DATABASE_URL that names other variables is read as Medusa reads it", async () => {
  const { stotinka, path, save } = newUser();
  save(".env", "DATABASE_URL=sqlite:${FOLDER}/$DB_NAME.$UNSET\nDB_NAME=shop\nFOLDER=data");
  expect((await stotinka("migrate")).code).toBe(0);
  expect(existsSync(path("data/shop.$UNSET"))).toBe(true);
});

test("the Shopify app's DATABASE_URL leads to the ledger beside its file", async () => {
  const { stotinka, cwd } = newUser();
  await stotinka("migrate", { env: { STOTINKA_DATABASE: "sqlite:app.ledger.db" } });
  const env = { DATABASE_URL: "sqlite:app.db" };
  expect([(await stotinka("migrate", { env })).code, (await stotinka("reviews", { env })).code]).toEqual([0, 0]);
  expect(readdirSync(cwd)).not.toContain("app.db");
});
