// Bankart's own field names, with amounts in minor units. A day is text such as "2027-01-15".

type Optional<Fields> = { readonly [Name in keyof Fields]?: Fields[Name] | undefined };

type AddressPart = "Address1" | "Address2" | "City" | "Postcode" | "State" | "Country" | "Phone";

type CustomerText =
  | "identification"
  | "firstName"
  | "lastName"
  | "company"
  | "email"
  | "ipAddress"
  | "nationalId"
  | "birthDate"
  | `billing${AddressPart}`
  | `shipping${AddressPart | "FirstName" | "LastName" | "Company"}`;

type Customer = Optional<Record<CustomerText, string> & { emailVerified: boolean; gender: "M" | "F" }>;

export type ThreeDSecureMode = "OFF" | "OPTIONAL" | "MANDATORY";

type ThreeDSecureData = Optional<{
  "3dsecure": ThreeDSecureMode;
  authenticationIndicator: string;
  challengeIndicator: string;
  recurringFrequency: number;
  recurringExpiry: string;
  browserChallengeWindowSize: string;
  cardholderAccountDate: string;
  cardholderAccountLastChange: string;
  shippingAddressFirstUsage: string;
  purchaseCountSixMonths: number;
}>;

interface Item extends Optional<Record<"identification" | "name" | "description", string>> {
  readonly quantity: number;
  /** Of one, in minor units of the request's currency. */
  readonly price: number;
}

interface Common {
  readonly merchantTransactionId: string;
  readonly merchantMetaData?: string | undefined;
  readonly additionalId1?: string | undefined;
  readonly additionalId2?: string | undefined;
  readonly extraData?: Readonly<Record<string, string>> | undefined;
}

interface Described extends Common {
  readonly description?: string | undefined;
}

interface Money {
  readonly amount: number;
  readonly currency: string;
  readonly items?: readonly Item[] | undefined;
}

interface Referring {
  readonly referenceUuid: string;
}

interface WithShopper extends Described, Optional<Record<`${"success" | "cancel" | "error" | "callback"}Url`, string>> {
  readonly transactionToken?: string | undefined;
  readonly transactionIndicator?:
    | "SINGLE"
    | "INITIAL"
    | "RECURRING"
    | "FIRST-CARDONFILE"
    | "CARDONFILE"
    | "CARDONFILE-MERCHANT-INITIATED"
    | "MOTO"
    | undefined;
  readonly customer?: Customer | undefined;
  readonly threeDSecureData?: ThreeDSecureData | undefined;
  readonly language?: string | undefined;
}

interface Payment extends WithShopper, Money, Optional<Referring> {
  readonly withRegister?: boolean | undefined;
  /** A count that the merchant's contract allows. It is sent as `extraData.userField1`. */
  readonly instalments?: number | undefined;
}

interface Requests {
  readonly debit: Payment;
  readonly preauthorize: Payment & Optional<{ captureInMinutes: number }>;
  readonly capture: Described & Referring & Money;
  readonly void: Described & Referring & Optional<Pick<Money, "amount" | "currency">>;
  readonly refund: Described & Referring & Money & Optional<{ callbackUrl: string }>;
  readonly register: WithShopper;
  readonly deregister: Common & Referring;
}

export type BankartOperation = keyof Requests;

export type BankartRequest<Operation extends BankartOperation> = Requests[Operation];
