import { ChannelService, RequestContext, RequestContextService, idsAreEqual } from "@vendure/core";
import type { Host } from "../host.ts";
import type { Origin } from "../orders/origin.ts";

/** The channel, language and currency that the shopper paid in, which e-mails and prices go by. */
export async function contextOf({ injector }: Host, origin: Origin): Promise<RequestContext> {
  const { channelId, languageCode, currencyCode } = origin;
  const channels = injector.get(ChannelService);
  // Vendure keeps this one in memory. Every order is in it too, and stays there when its own is deleted.
  const main = await channels.getDefaultChannel();
  const channelOrToken = idsAreEqual(main.id, channelId)
    ? main
    : await channels.findOne(RequestContext.empty(), channelId);
  return injector.get(RequestContextService).create({ apiType: "admin", channelOrToken, languageCode, currencyCode });
}
