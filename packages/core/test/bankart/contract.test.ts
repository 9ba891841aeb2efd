import { useBankartShops } from "../support/bankart-shop.ts";
import { describeContract } from "../support/contract.ts";

const open = useBankartShops();

const PARTIES = {
  Bankart: { debitOnly: false, mode: "send" },
  "Bankart's Flik, with every callback lost": { debitOnly: true, mode: "lose" },
} as const;

for (const [name, { debitOnly, mode }] of Object.entries(PARTIES)) {
  describeContract(name, async (options) => {
    const shop = await open({ ...options, gateway: { debitOnly }, connector: { debitOnly } });
    const { bank } = shop;
    bank.notifications.setMode(mode);
    return {
      ...{ shop, account: "card", gateway: shop.card, approve: () => undefined },
      async setOut(payment) {
        const { link } = await shop.setOut(payment);
        return () => bank.pay(link);
      },
      loseNextReply() {
        // Or the refund's callback would settle it.
        bank.notifications.setMode("lose");
        bank.inject({ fault: "drop_reply", call: "refund" });
      },
      refunds: () => shop.movements().flatMap(({ kind, amount }) => (kind === "refund" ? [amount] : [])),
    };
  });
}
