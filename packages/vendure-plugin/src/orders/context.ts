import { ChannelService, RequestContext, RequestContextService } from "@vendure/core";
import type { Host } from "../host.ts";
import type { Origin } from "./link.ts";

/** The channel, language and currency that the shopper paid in, which e-mails and prices go by. */
export async function contextOf({ injector }: Host, origin: Origin): Promise<RequestContext> {
  const { channelId, languageCode, currencyCode } = origin;
  // Every order is in the default channel too, and stays there when its own is deleted.
  const channelOrToken = await injector.get(ChannelService).findOne(RequestContext.empty(), channelId);
  return injector.get(RequestContextService).create({ apiType: "admin", channelOrToken, languageCode, currencyCode });
}
