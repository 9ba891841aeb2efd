import type { Locale } from "@stotinka/core";
import type { Context } from "hono";
import { html } from "hono/html";
import { localeOf } from "./locale.ts";
import { sendPage } from "./send.ts";

type Notice = "openFromShopify" | "installFailed" | "staleForm" | "tooLarge" | "notFound" | "unavailable";

const TEXTS: Record<Locale, Record<Notice, readonly [title: string, body: string]>> = {
  bg: {
    openFromShopify: [
      "Отворете приложението от Shopify",
      "Не сте влезли или входът е изтекъл. Отворете го от администрацията на магазина.",
    ],
    installFailed: [
      "Свързването с Shopify не завърши",
      "Разрешете бисквитките и отворете приложението отново от администрацията.",
    ],
    staleForm: ["Формулярът вече не важи", "Нищо не е променено. Отворете настройките отново."],
    tooLarge: ["Файлът е твърде голям", "Формулярът може да е до 256 KiB. Проверете дали сте избрали правилния файл."],
    notFound: ["Няма такава страница", "Проверете връзката или започнете отново от магазина."],
    unavailable: ["В момента не можем да продължим", "Опитайте след малко. Ако вече сте платили, не плащайте отново."],
  },
  en: {
    openFromShopify: [
      "Open the app from Shopify",
      "You are not logged in, or your login has run out. Open it from your shop's admin.",
    ],
    installFailed: [
      "Connecting to Shopify did not finish",
      "Allow cookies, and open the app again from your shop's admin.",
    ],
    staleForm: ["This form is no longer valid", "Nothing was changed. Open the settings again."],
    tooLarge: ["The file is too large", "A form can have up to 256 KiB. Check that you chose the right file."],
    notFound: ["There is no such page", "Check the link, or start again from the shop."],
    unavailable: ["We cannot go on right now", "Try again in a moment. If you have already paid, do not pay again."],
  },
};

/** For a request that leads nowhere. */
export function noticePage(context: Context, status: number, notice: Notice): Promise<Response> {
  const locale = localeOf(context);
  const [title, body] = TEXTS[locale][notice];
  const content = html`<h1>${title}</h1>
    <p>${body}</p>`;
  return sendPage(context, { status, locale, title, content });
}
