import { formOf, useBoricaShops } from "./support/borica-shop.ts";
import { describeContract, type Party } from "./support/contract.ts";
import { useInfopayShops } from "./support/infopay-shop.ts";
import { type ShopOptions, visit } from "./support/shop.ts";

const [openBorica, openInfopay] = [useBoricaShops(), useInfopayShops()];

async function boricaParty(options: ShopOptions): Promise<Party> {
  const shop = await openBorica(options);
  return {
    ...{ shop, account: "card", gateway: shop.card, approve: () => undefined },
    setOut: (payment) => formOf(payment).then((form) => () => shop.bank.pay(form)),
    loseNextReply: () => {
      shop.bank.inject({ fault: "drop_reply" });
    },
    refunds: () =>
      shop
        .movements()
        .filter(({ kind }) => kind === "refund")
        .map(({ amount }) => amount),
  };
}

async function infopayParty(account: string, options: Parameters<typeof openInfopay>[0]): Promise<Party> {
  const shop = await openInfopay(options);
  return {
    ...{ shop, account, gateway: shop.accounts.get(account), refunds: shop.moneyOut },
    async setOut(payment) {
      const { location } = await visit(payment.payUrl);
      const text = (await shop.read(payment)).operations.at(-1)?.instructions?.reference ?? "";
      return () => {
        if (location === null) shop.credit(text);
        else shop.bank.approve(location);
      };
    },
    approve() {
      for (const { id, status } of shop.outgoing()) if (status.state === "New") shop.bank.approveOutgoing(id);
    },
    loseNextReply: () => {
      shop.bank.inject({ fault: "drop_reply", call: "erp.createPayment" });
    },
  };
}

const PARTIES: Record<string, (options: ShopOptions) => Promise<Party>> = {
  BORICA: boricaParty,
  Infopay: (options) => infopayParty("bank", options),
  "Infopay without ERP credentials": (options) => infopayParty("bank", { ...options, checkout: { erp: undefined } }),
  "a plain transfer": (options) => infopayParty("transfer", options),
};

for (const [name, openParty] of Object.entries(PARTIES)) describeContract(name, openParty);
