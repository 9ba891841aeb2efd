import { borica } from "@stotinka/core/borica";
import { generateKeyPairSync } from "node:crypto";
import { describe, expect, it } from "vitest";
import { ledgerDatabase } from "../src/ledger-database.ts";
import { parseOptions } from "../src/options.ts";

describe("the options", () => {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const card = borica({
    ...{ environment: "test", terminal: "V1800001", merchantId: "1600000001", merchantName: "Shop" },
    privateKey: privateKey.export({ type: "pkcs8", format: "pem" }),
  });
  const good = {
    backendUrl: "https://api.example/",
    returnUrl: "https://shop.example/{order_code}",
    accounts: { card },
  };

  it("need three values, and serve under /stotinka", () => {
    expect(parseOptions(good)).toMatchObject({ backendUrl: "https://api.example", routes: { mountedAt: "/stotinka" } });
  });

  it.for([
    [{ backendUrl: "http://api.example" }, /options.backendUrl: must be a full https/],
    [{ returnUrl: "https://shop.example/{cart_id}" }, /options.returnUrl: knows only \{order_code\}/],
    [{ accounts: undefined }, /options.accounts: is required/],
    [{ capture: { crad: "manual" } }, /options.capture.crad: is not one of `accounts`/],
    [{ routes: { mountedAt: "/" } }, /options.routes.mountedAt: must be a path/],
    [{ publicUrl: "https://api.example" }, /publicUrl/],
  ] as const)("are refused with the cause: %j", ([bad, message]) => {
    expect(() => parseOptions({ ...good, ...bad })).toThrow(message);
  });
});

describe("the ledger's default database", () => {
  const login = { username: "shop", password: "p@ss/#?", database: "shop" };
  const encoded = "shop:p%40ss%2F%23%3F";

  it.for([
    [
      { type: "postgres", host: "db", port: 5433, schema: "store", ssl: { ca: "pem" }, ...login },
      { url: `postgres://${encoded}@db:5433/shop`, schema: "store", ssl: { ca: "pem" } },
    ],
    [
      { type: "postgres", url: "postgres://db/shop", extra: { ssl: true } },
      { url: "postgres://db/shop", ssl: true },
    ],
    [{ type: "postgres", host: "/run/pg", ...login }, { url: `postgres://${encoded}@%2Frun%2Fpg/shop` }],
    [
      { type: "postgres", replication: { master: { host: "::1", ...login } } },
      { url: `postgres://${encoded}@[::1]/shop` },
    ],
    [
      { type: "mysql", socketPath: "/run/my", ...login },
      { url: `mysql://${encoded}@localhost/shop?socketPath=%2Frun%2Fmy` },
    ],
    [{ type: "better-sqlite3", database: "data/shop.sqlite" }, { url: "sqlite:data/shop.stotinka.db" }],
    [{ type: "sqljs" }, { url: "sqlite::memory:" }],
  ] as const)("follows Vendure's: %j", ([vendure, ledger]) => {
    expect(ledgerDatabase(vendure)).toEqual(ledger);
  });

  it("asks for `ledger` where it cannot follow", () => {
    expect(() => ledgerDatabase({ type: "mssql" })).toThrow(/Set the plugin's `ledger`/);
    expect(() => ledgerDatabase({ type: "postgres", password: () => "token" })).toThrow(/Set the plugin's `ledger`/);
  });
});
