/** The pay address is a secret, so it is neither cached, indexed nor passed on as a referrer. */
export const PRIVATE_HEADERS: Readonly<Record<string, string>> = {
  "cache-control": "no-store",
  "referrer-policy": "strict-origin",
  "x-content-type-options": "nosniff",
  "x-robots-tag": "noindex",
};

export function htmlResponse(status: number, body: string, policy: string): Response {
  const headers = { "content-type": "text/html; charset=utf-8", "content-security-policy": policy };
  return new Response(body, { status, headers: { ...PRIVATE_HEADERS, ...headers } });
}

/** A gateway's own page. The sandbox gives it an origin of its own, so it cannot reach the shop's cookies or pages. */
export function foreignPage(body: string): Response {
  return htmlResponse(200, body, "sandbox allow-forms allow-scripts allow-top-navigation; frame-ancestors 'none'");
}

export function plain(status: number, text: string): Response {
  return new Response(text, { status, headers: { ...PRIVATE_HEADERS, "content-type": "text/plain; charset=utf-8" } });
}

export function redirect(location: string): Response {
  return new Response(null, { status: 303, headers: { ...PRIVATE_HEADERS, location } });
}
