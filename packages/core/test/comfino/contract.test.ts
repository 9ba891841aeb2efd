import { describeContract } from "../support/contract.ts";
import { useComfinoShops } from "../support/comfino-shop.ts";
import { visit } from "../support/shop.ts";

const open = useComfinoShops();

describeContract("Comfino", async (options) => {
  const shop = await open(options);
  return {
    ...{ shop, account: "loan", order: { currency: "PLN", amount: 4990 }, gateway: shop.accounts.get("loan") },
    async setOut(payment) {
      const { location } = await visit(payment.payUrl);
      return () => shop.lender.pay(location ?? "");
    },
    approve: () => undefined,
    loseNextReply: () => {
      shop.lender.inject({ fault: "drop_reply" });
    },
    refunds: () => [],
  };
});
