export const PATHS = {
  gateway: "/borica/cgi-bin/cgi_link",
  /** Apart from the gateway's address, so that what a shopper types never reaches the log of requests. */
  page: "/borica/page",
} as const;
