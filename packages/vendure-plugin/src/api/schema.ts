import { type DocumentNode, parse } from "graphql";

const PAYMENT = /* GraphQL */ `
  type StotinkaPayment {
    id: String!
    orderCode: String!
    "The code of the PaymentMethod."
    method: String!
    "open, processing, authorized, paid, voided, refunded, cancelled or expired. The list may grow."
    status: String!
    amount: Money!
    currencyCode: CurrencyCode!
    "Send the shopper here."
    payUrl: String!
    "Gives the status as JSON to whoever has the address, with no session."
    statusUrl: String!
    "Whether the order has taken the money."
    onOrder: Boolean!
    "Money has arrived that the order could not take. Tell the shopper not to pay again."
    needsReview: Boolean!
    "The order is placed, and waits for this payment's money, which is on its way."
    awaited: Boolean!
    "What the shopper has been told to transfer, for as long as that is expected."
    transfer: StotinkaTransfer
  }

  type StotinkaTransfer {
    beneficiary: String!
    iban: String!
    bic: String
    "The text of the transfer, by which it is recognised."
    reference: String!
    deadline: DateTime!
  }
`;

export const shopSchema: DocumentNode = parse(/* GraphQL */ `
  ${PAYMENT}

  type StotinkaPaymentError implements ErrorResult {
    errorCode: ErrorCode!
    message: String!
    "Such as out_of_stock, nothing_due, already_paid, transfer_under_way, invalid_input or unsupported. The list may grow."
    code: String!
  }

  input StartStotinkaPaymentInput {
    "The code of a PaymentMethod that has the stotinka handler."
    method: String!
    "For a placed order that awaits an extra payment. Default: the active order."
    orderCode: String
    "In place of the plugin's own. Its origin must be an allowed one."
    returnUrl: String
    cancelUrl: String
  }

  union StartStotinkaPaymentResult =
    | StotinkaPayment
    | NoActiveOrderError
    | OrderStateTransitionError
    | OrderPaymentStateError
    | IneligiblePaymentMethodError
    | CouponRemovedDuringCheckoutError
    | StotinkaPaymentError

  union CancelStotinkaPaymentResult = Order | NoActiveOrderError | OrderStateTransitionError | StotinkaPaymentError

  extend type Query {
    "The payment that matters now for an order. Default: for the active one."
    stotinkaPayment(orderCode: String): StotinkaPayment
  }

  extend type Mutation {
    "Moves the order to ArrangingPayment, and starts a payment of what is due. A repeat gives the same payment."
    startStotinkaPayment(input: StartStotinkaPaymentInput!): StartStotinkaPaymentResult!
    "Stops the active order's payment, and takes the order back to AddingItems."
    cancelStotinkaPayment: CancelStotinkaPaymentResult!
  }
`);

export const adminSchema: DocumentNode = parse(/* GraphQL */ `
  ${PAYMENT}

  extend type Mutation {
    "Starts a payment of what is due, such as after a modification. Send its payUrl to the customer."
    startStotinkaPayment(orderId: ID!, method: String!): StotinkaPayment!
  }
`);
