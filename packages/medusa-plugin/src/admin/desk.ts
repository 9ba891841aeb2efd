import Medusa from "@medusajs/js-sdk";
import { type Desk, DeskError, type Labels, connectDesk, labelsFor } from "@stotinka/core/internal/office";
import { type UseQueryResult, keepPreviousData, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";

// The store's build of the admin fills these in.
declare const __BACKEND_URL__: string;
declare const __AUTH_TYPE__: "session" | "jwt" | undefined;
declare const __JWT_TOKEN_STORAGE_KEY__: string | undefined;

const REFRESH_MS = 15_000;

const { client } = new Medusa({
  baseUrl: __BACKEND_URL__,
  auth: { type: __AUTH_TYPE__ ?? "session", jwtTokenStorageKey: __JWT_TOKEN_STORAGE_KEY__ },
});

async function headers(): Promise<Record<string, string>> {
  const token = __AUTH_TYPE__ === "jwt" ? await client.getToken() : undefined;
  return token ? { authorization: `Bearer ${token}` } : {};
}

/** The back office in the admin's language. */
export function useOffice(): { desk: Desk; labels: Labels; locale: string } {
  const locale = useTranslation().i18n.language;
  return useMemo(() => {
    const url = `${__BACKEND_URL__.replace(/\/$/, "")}/admin/stotinka`;
    return { desk: connectDesk({ url, locale, headers }), labels: labelsFor(locale), locale };
  }, [locale]);
}

interface Freshness {
  /** Asks again while it is shown. */
  readonly live?: boolean;
  /** Shows the last answer until the one for a new key has come. */
  readonly keep?: boolean;
}

export function useDesk<Value>(
  key: readonly unknown[],
  read: (desk: Desk) => Promise<Value>,
  { live = false, keep = false }: Freshness = {},
): UseQueryResult<Value> {
  const { desk, locale } = useOffice();
  return useQuery({
    queryKey: [...key, "stotinka", locale],
    queryFn: () => read(desk),
    staleTime: 0,
    retry: (failures, error) => failures === 0 && !isRefusal(error),
    refetchInterval: ({ state }) => live && !isRefusal(state.error) && REFRESH_MS,
    placeholderData: keep ? keepPreviousData : undefined,
  });
}

/** Whether asking again would get the same answer. */
export function isRefusal(error: Error | null): boolean {
  return error instanceof DeskError && error.status >= 400 && error.status < 500;
}
