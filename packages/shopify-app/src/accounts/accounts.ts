import type { Gateway } from "@stotinka/core/internal";
import { LRUCache } from "lru-cache";
import { z } from "zod";
import type { AccountRow, Database } from "../database/tables.ts";
import type { Keyring } from "../keyring.ts";
import { type Offer, offerFor, settingsOf } from "./offers.ts";

export type Values = Readonly<Record<string, string>>;

export interface Account extends AccountRow {
  readonly offer: Offer;
}

const valuesSchema = z.record(z.string(), z.string());

/** The shops' accounts. Every method takes the shop, so none can reach another's. */
export class Accounts {
  readonly offers: readonly Offer[];
  readonly #db: Database;
  readonly #keyring: Keyring;
  /** By the sealed values, which are read each time, so that a change made on another instance counts at once. */
  readonly #gateways = new LRUCache<string, Gateway>({ max: 2000 });

  constructor(db: Database, keyring: Keyring, offers: readonly Offer[]) {
    this.#db = db;
    this.#keyring = keyring;
    this.offers = offers;
  }

  async list(shop: string): Promise<Account[]> {
    const rows = await this.#db
      .selectFrom("stotinka_shopify_accounts")
      .selectAll()
      .where("shop", "=", shop)
      .orderBy("name")
      .execute();
    // In the catalogue's order, which is the order that shoppers see.
    return this.offers.flatMap((offer) =>
      rows.filter(({ name }) => offerFor(this.offers, name) === offer).map((row) => ({ ...row, offer })),
    );
  }

  async find(shop: string, name: string): Promise<Account | undefined> {
    return (await this.list(shop)).find((account) => account.name === name);
  }

  valuesOf({ shop, sealed }: Account): Values {
    return this.#keyring.open(`account:${shop}`, sealed, valuesSchema);
  }

  /** Building one reads its keys, and it may hold a login, so it is kept. */
  gatewayOf(account: Account): Gateway {
    const { offer } = account;
    const key = `${account.shop} ${account.name} ${account.sealed}`;
    const gateway = this.#gateways.get(key) ?? offer.form.build(settingsOf(offer, this.valuesOf(account)));
    this.#gateways.set(key, gateway);
    return gateway;
  }

  async findGateway(shop: string, name: string): Promise<Gateway | undefined> {
    const account = await this.find(shop, name);
    return account && this.gatewayOf(account);
  }

  async save(shop: string, name: string, values: Values): Promise<void> {
    const sealed = this.#keyring.seal(`account:${shop}`, values);
    await this.#db
      .insertInto("stotinka_shopify_accounts")
      .values({ shop, name, state: "on", sealed })
      .onConflict((conflict) => conflict.columns(["shop", "name"]).doUpdateSet({ sealed }))
      .execute();
  }

  async turn(shop: string, name: string, state: AccountRow["state"]): Promise<void> {
    await this.#db
      .updateTable("stotinka_shopify_accounts")
      .set({ state })
      .where((row) => row.and({ shop, name }))
      .execute();
  }

  /** Only one that is off, so that it takes two steps to lose the means to refund. */
  async remove(shop: string, name: string): Promise<void> {
    await this.#db
      .deleteFrom("stotinka_shopify_accounts")
      .where((row) => row.and({ shop, name, state: "off" }))
      .execute();
  }
}
