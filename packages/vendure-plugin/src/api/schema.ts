import { type DocumentNode, parse } from "graphql";

const PAYMENT_FIELDS = /* GraphQL */ `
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
`;

const TRANSFER = /* GraphQL */ `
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
  type StotinkaPayment {
    ${PAYMENT_FIELDS}
  }

  ${TRANSFER}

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
  type StotinkaPayment {
    ${PAYMENT_FIELDS}
    account: String!
    "Oldest first."
    operations: [StotinkaOperation!]!
    "The open ones."
    reviews: [StotinkaReview!]!
  }

  ${TRANSFER}

  type StotinkaOperation {
    id: String!
    "sale, authorize, capture, void or refund. The list may grow."
    kind: String!
    "pending, succeeded or failed."
    state: String!
    amount: Money!
    currency: String!
    "What to quote to the gateway or the bank."
    gatewayReference: String
    reason: String
    "Where you approve a pending refund at your bank. Keep it from shoppers."
    approvalUrl: String
    createdAt: DateTime!
  }

  type StotinkaReview {
    code: String!
    message: String!
    operationId: String
    openedAt: DateTime!
  }

  enum StotinkaOutcome {
    succeeded
    failed
  }

  input ResolveStotinkaReviewInput {
    id: String!
    code: String!
    "What was done about it."
    note: String!
    "Picks one review where several have this code."
    operationId: String
    "What the bank said about the review's operation. It counts as the gateway's word would."
    outcome: StotinkaOutcome
  }

  extend type Query {
    "Oldest first, with those that never reached the order."
    stotinkaPayments(orderId: ID!): [StotinkaPayment!]!
  }

  extend type Mutation {
    "Starts a payment of what is due, such as after a modification. Send its payUrl to the customer."
    startStotinkaPayment(orderId: ID!, method: String!): StotinkaPayment!
    "Offers the money to the order again, and has the gateway asked about whatever is pending."
    recheckStotinkaPayment(id: String!): StotinkaPayment!
    "Voids or refunds all of a charge that a review says no order has. The operation is the review's."
    returnStotinkaCharge(id: String!, operationId: String!): StotinkaPayment!
    resolveStotinkaReview(input: ResolveStotinkaReviewInput!): StotinkaPayment!
  }
`);
