import type {
  CostplusAddress,
  CostplusCustomer,
  CostplusHoldRequest,
  CostplusLine,
  CostplusOrderRequest,
  CostplusRefundRequest,
} from "./requests.ts";

// Requests under Cost+'s own names. What is undefined is left out of the JSON.

export type Body = Readonly<Record<string, unknown>>;

function addressBody({ address, postalCode, country }: CostplusAddress, type: string): Body {
  return { address_type: address === undefined ? undefined : type, address, postal_code: postalCode, country };
}

function customerBody(customer: CostplusCustomer, locale: string | undefined): Body {
  return {
    merchant_customer_id: customer.id,
    email_address: customer.email,
    first_name: customer.firstName,
    last_name: customer.lastName,
    ...addressBody(customer, "customer"),
    phone_numbers: customer.phones,
    ip_address: customer.ip,
    user_agent: customer.userAgent,
    locale,
    additional_addresses: customer.additionalAddresses?.map((address) => addressBody(address, address.type)),
  };
}

function lineBody(line: CostplusLine, currency: string | undefined): Body {
  return {
    merchant_order_line_id: line.id,
    type: line.type ?? (line.unitAmount < 0 ? "discount" : "physical"),
    name: line.name,
    quantity: line.quantity,
    amount: line.unitAmount,
    currency,
    vat_percentage: line.vatRate === undefined ? undefined : Math.round(line.vatRate * 100),
    url: line.url,
    image_url: line.imageUrl,
  };
}

export function orderBody(request: CostplusOrderRequest): Body {
  // The guide reads these on the order, and the plugins set them on each transaction.
  const timing = { capture_mode: request.captureMode, expiration_period: request.expirationPeriod };
  return {
    amount: request.amount,
    currency: request.currency,
    merchant_order_id: request.reference,
    description: request.description,
    return_url: request.returnUrl,
    failure_url: request.failureUrl,
    webhook_url: request.webhookUrl,
    locale: request.locale,
    ...timing,
    payment_methods: request.paymentMethods,
    transactions: request.preselect?.map((method) => ({ payment_method: method, ...timing })),
    customer: request.customer && customerBody(request.customer, request.locale),
    order_lines: request.lines?.map((line) => lineBody(line, request.currency)),
    client: { plugin_name: "Stotinka" },
  };
}

export function refundBody({ amount, reference, description, extra, lines, currency }: CostplusRefundRequest): Body {
  return {
    amount,
    merchant_order_id: reference,
    description,
    extra,
    order_lines: lines?.map((line) => lineBody(line, currency)),
  };
}

/** Gives the end of the path, and the body. */
export function holdBody({ amount, line, description }: CostplusHoldRequest): readonly [string, Body] {
  if (amount !== undefined) return ["amount", { amount, description }];
  if (line === undefined) return ["", {}];
  return ["orderlines", { description, order_line: { merchant_order_line_id: line.id, quantity: line.quantity } }];
}
