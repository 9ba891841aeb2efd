import { describeContract } from "../support/contract.ts";
import { useCostplusShops } from "../support/costplus-shop.ts";
import { visit } from "../support/shop.ts";

const open = useCostplusShops();

describeContract("Cost+", async (options) => {
  const shop = await open(options);
  return {
    ...{ shop, account: "card", gateway: shop.gateway, approve: () => undefined },
    async setOut({ payUrl }) {
      const link = (await visit(payUrl)).location ?? "";
      return () => shop.bank.pay(link);
    },
    loseNextReply() {
      shop.bank.inject({ fault: "drop_reply", call: "refund" });
    },
    refunds: () => shop.books().flatMap((entry) => (entry.startsWith("refund") ? [Number(entry.split(" ")[1])] : [])),
  };
});
