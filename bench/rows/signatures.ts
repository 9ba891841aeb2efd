import assert from "node:assert/strict";
import * as crypto from "node:crypto";
import { BoricaClient, type BoricaForm } from "@stotinka/core/borica";
import { TERMINAL, bankKeys, replyTo, shopKeys } from "../bank.ts";
import { alternate, perCall, range } from "../measure.ts";
import type { Figure } from "../report.ts";
import type { Run } from "../row.ts";
import { CUSTOMER } from "../shop.ts";

const client = new BoricaClient(TERMINAL);

function sale(index: number): BoricaForm {
  return client.sale({ order: index, amount: 4990 + index, description: `Поръчка ${index}`, customer: CUSTOMER });
}

export async function* sign({ scaled }: Run): AsyncGenerator<Figure> {
  const source = crypto.randomBytes(80);
  const pairs = await alternate(
    { rounds: scaled(200, 20), warmUp: 100 },
    {
      work: () => perCall(25, sale),
      baseline: () => perCall(25, () => crypto.sign("sha256", source, shopKeys.privateKey)),
    },
  );
  yield { name: "Build and sign a BORICA sale", target: { rate: 0.85 }, pairs };
}

export async function* verify({ scaled }: Run): AsyncGenerator<Figure> {
  const replies = range(100).map((index) => replyTo(sale(index).fields));
  const bodies = replies.map(({ fields }) => new URLSearchParams(fields).toString());
  const baseline = (): number =>
    perCall(replies.length, (index) => {
      const reply = replies[index];
      assert.ok(reply && crypto.verify("sha256", reply.source, bankKeys.publicKey, reply.signature));
    });
  const inputs = {
    "its fields": bodies.map((body) => Object.fromEntries(new URLSearchParams(body))),
    "the raw body": bodies,
  };
  for (const [form, input] of Object.entries(inputs)) {
    const work = (): number =>
      perCall(input.length, (index) => {
        assert.ok(client.verify(input[index] ?? "").approved);
      });
    const pairs = await alternate({ rounds: scaled(200, 20), warmUp: 50 }, { work, baseline });
    yield { name: `Verify and parse a reply, from ${form}`, target: { rate: 0.7 }, pairs };
  }
}
