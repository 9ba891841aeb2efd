/* eslint-disable @typescript-eslint/no-explicit-any -- GraphQL's answers are untyped JSON */

import { type Action, connectDesk, newKey } from "@stotinka/core/internal/office";

export const FAILURE = "... on ErrorResult { errorCode message }";

/** One session on the Shop API or the Admin API. */
export class Api {
  constructor(
    readonly url: string,
    readonly channel?: string,
    public token?: string,
  ) {}

  get headers(): Record<string, string> {
    return {
      ...(this.token && { authorization: `Bearer ${this.token}` }),
      ...(this.channel && { "vendure-token": this.channel }),
    };
  }

  /** The back office, as the dashboard reaches it. */
  get desk() {
    return connectDesk({ url: `${this.url}/stotinka`, headers: () => this.headers });
  }

  /** Submits the form of this type that the back office offers for a payment. */
  async act(id: string, type: Action["type"], values: { amount?: string; note?: string } = {}) {
    const { actions, reviews } = await this.desk.detail({ id });
    const action = [...reviews.flatMap((review) => review.actions), ...actions].find((each) => each.type === type);
    if (action === undefined) throw new Error(`The back office does not offer "${type}".`);
    return this.desk.act({ payment: id, action: action.id, key: newKey(), ...values });
  }

  /** Gives the operation's last field, and throws GraphQL's errors. */
  async call(query: string, variables: object = {}): Promise<any> {
    const response = await fetch(this.url, {
      method: "POST",
      headers: { "content-type": "application/json", ...this.headers },
      body: JSON.stringify({ query, variables }),
    });
    this.token = response.headers.get("vendure-auth-token") ?? this.token;
    const { data, errors }: any = await response.json();
    if (errors) throw new Error(errors[0].message);
    return Object.values(data).at(-1);
  }

  async logIn(username: string, password: string) {
    const answer = await this.call(
      `mutation { login(username: "${username}", password: "${password}") { ${FAILURE} } }`,
    );
    if (answer.errorCode) throw new Error(answer.message);
    return this;
  }

  /** Calls a mutation that takes one input. */
  mutate(name: string, input: object, fields = FAILURE, type = `${name.charAt(0).toUpperCase()}${name.slice(1)}Input`) {
    return this.call(`mutation ($input: ${type}!) { ${name}(input: $input) { __typename ${fields} } }`, { input });
  }

  async create(type: string, input: object): Promise<string> {
    return (await this.mutate(`create${type}`, input, `... on ${type} { id }`)).id;
  }
}

export function named(name: string, more: object = {}) {
  return { translations: [{ languageCode: "en", name, ...more }] };
}

export function operation(code: string, args: Record<string, string> = {}) {
  return { code, arguments: Object.entries(args).map(([name, value]) => ({ name, value })) };
}
