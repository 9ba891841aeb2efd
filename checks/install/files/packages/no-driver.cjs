const assert = require("node:assert/strict");
const { createPayments } = require("@stotinka/core");
const payWithClient = require("./client.cjs");

for (const driver of ["better-sqlite3", "mysql2", "pg"]) assert.throws(() => require.resolve(driver));

void payWithClient();
void assert.rejects(
  createPayments({ database: "sqlite:payments.db", publicUrl: "http://127.0.0.1/stotinka", accounts: () => undefined }),
  /npm install better-sqlite3/,
);
