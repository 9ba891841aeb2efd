import { uiConfig } from "virtual:vendure-ui-config";
import { type Desk, type Labels, connectDesk, labelsFor } from "@stotinka/core/internal/office";
import { LS_KEY_SESSION_TOKEN, useChannel, useQuery, useUserSettings } from "@vendure/dashboard";

export type Answer<Value> = ReturnType<typeof useQuery<Value>>;

/** A payment can change while nobody touches it. */
const REFRESH_MS = 30_000;

function officeUrl(): string {
  const { host, port, adminApiPath } = uiConfig.api;
  const url = new URL(host === "auto" ? location.origin : host);
  url.port = port === "auto" ? location.port : String(port);
  return `${url.origin}/${adminApiPath}/stotinka`;
}

function useViewer(): { locale: string; channel: string | undefined } {
  return { locale: useUserSettings().settings.displayLanguage, channel: useChannel().activeChannel?.token };
}

export function useLabels(): Labels {
  return labelsFor(useViewer().locale);
}

/** The back office in the admin's language and channel. */
export function useDesk(): Desk {
  const { locale, channel } = useViewer();
  return connectDesk({
    url: officeUrl(),
    locale,
    headers() {
      const token = localStorage.getItem(LS_KEY_SESSION_TOKEN);
      return {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(channel && { [uiConfig.api.channelTokenKey]: channel }),
      };
    },
  });
}

/** `key` must hold all that `ask` depends on. */
export function useAnswer<Value>(key: readonly unknown[], ask: (desk: Desk) => Promise<Value>): Answer<Value> {
  const viewer = useViewer();
  const desk = useDesk();
  return useQuery({
    queryKey: ["stotinka", viewer, ...key],
    queryFn: () => ask(desk),
    enabled: viewer.channel !== undefined,
    refetchInterval: REFRESH_MS,
    retry: false,
  });
}
