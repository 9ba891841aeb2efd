import type { Payment, StartInput } from "@stotinka/core";
import type { BankTransferOptions, InfopayOptions } from "@stotinka/core/infopay";
import { type Sandbox, startSandbox } from "@stotinka/sandbox";
import { afterAll, beforeAll } from "vitest";
import { HOUR, openShop, type ShopOptions, visit } from "./shop.ts";
import { bankTransfer, type Gateway, infopay } from "./insides.ts";

/** The default time between two readings of the statement. */
export const READING = 6 * HOUR;

export interface InfopayShopOptions extends ShopOptions {
  checkout?: Partial<InfopayOptions>;
  transfer?: Partial<BankTransferOptions>;
  invoice?: Partial<NonNullable<InfopayOptions["invoice"]>>;
  company?: Parameters<Sandbox["infopay"]["addCompany"]>[0];
}

/** Starts one sandbox for the file, whose clock moves only when told. Each shop gets a bank account of its own. */
export function useInfopayShops() {
  let sandbox: Sandbox;
  let keys: { certificate: string; privateKey: string };
  beforeAll(async () => {
    sandbox = await startSandbox({ now: () => new Date("2026-03-02T09:00:00Z") });
    const { certificate, privateKey } = await sandbox.infopay.addShop();
    keys = { certificate, privateKey };
  });
  afterAll(() => sandbox.close());

  /** The account "bank" is Checkout, and "transfer" the plain transfer. Both are paid into one IBAN. */
  return async function open({ checkout, transfer, invoice, company, ...options }: InfopayShopOptions = {}) {
    const bank = sandbox.infopay;
    bank.clearFaults();
    const accounts = new Map<string, Gateway>();
    const shop = await openShop(sandbox.clock, { accounts: (name) => accounts.get(name), ...options });
    const merchant = await bank.addShop({ certificate: keys.certificate });
    const { iban } = merchant;
    const { baseUrl, uniqueId, accessToken, numberSeriesId } = bank.addCompany({ iban, syncMs: 0, ...company });
    const shared = {
      ...({ environment: "test", iban, logger: shop.logger } as const),
      erp: { baseUrl, uniqueId, accessToken },
      invoice: invoice && { seriesId: numberSeriesId, firstNumber: 41, vatRate: 20, ...invoice },
    };
    const settings = { bank: { ...merchant, ...keys, ...shared }, transfer: { ...shared, beneficiary: "Пример ЕООД" } };
    accounts.set("bank", infopay({ ...settings.bank, ...checkout }));
    accounts.set("transfer", bankTransfer({ ...settings.transfer, ...transfer }));

    const [earlierCalls, earlierInvoices] = [bank.requests().length, bank.books().invoices.length];
    const start = (input: Partial<StartInput> = {}) => shop.start({ account: "bank", ...input });
    const credit = (text: string, more: Partial<Parameters<typeof bank.credit>[0]> = {}) => {
      bank.credit({ iban, amount: 4990, text, ...more });
    };

    /** A Checkout payment whose shopper has been sent to the bank. */
    async function atBank(input: Partial<StartInput> = {}) {
      const payment = await start(input);
      return { ...payment, link: (await visit(payment.payUrl)).location ?? "" };
    }

    /** A plain transfer whose shopper has seen the instructions and, by default, confirmed them. */
    async function instructed(input: Partial<StartInput> = {}, confirm = true) {
      const payment = await start({ account: "transfer", ...input });
      await visit(payment.payUrl);
      if (confirm) await visit(payment.payUrl, { method: "POST" });
      return { ...payment, text: (await shop.read(payment)).operations.at(-1)?.instructions?.reference ?? "" };
    }

    return {
      ...shop,
      ...{ bank, iban, accounts, settings, start, credit, atBank, instructed },
      status: async (payment: Pick<Payment, "id">) => (await shop.read(payment)).status,
      /** The statuses that `onChange` was shown, without repeats. */
      heard: () => shop.changes.map(({ status }) => status).filter((status, index, all) => status !== all[index - 1]),
      calls: (name: string) =>
        bank
          .requests()
          .slice(earlierCalls)
          .filter(({ call }) => call === name).length,
      invoices: () => bank.books().invoices.slice(earlierInvoices),
      outgoing: () => bank.outgoingPayments().filter((payment) => payment.iban === iban),
      moneyOut: () =>
        bank
          .books()
          .moneyOut.filter((each) => each.iban === iban)
          .map(({ amount }) => amount),
      async transferred(input: Partial<StartInput> = {}, more: Parameters<typeof credit>[1] = {}) {
        const payment = await instructed(input);
        credit(payment.text, { amount: payment.amount, ...more });
        await shop.after(READING);
        return shop.read(payment);
      },
    };
  };
}
