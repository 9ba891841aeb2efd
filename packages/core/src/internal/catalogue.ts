// The gateways that merchants can set up through a form.

import { bankartForm } from "../gateways/bankart/form.ts";
import { boricaForm } from "../gateways/borica/form.ts";
import { comfinoForm } from "../gateways/comfino/form.ts";
import { costplusForm } from "../gateways/costplus/form.ts";
import { bankTransferForm, infopayForm } from "../gateways/infopay/form.ts";
import type { AccountForm } from "../model/account-form.ts";

export type { AccountField, AccountForm, AccountSettings } from "../model/account-form.ts";

export const accountForms: readonly AccountForm[] = [
  boricaForm,
  infopayForm,
  bankTransferForm,
  bankartForm,
  comfinoForm,
  costplusForm,
];
