import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";

const ranges = z.record(z.string(), z.string()).default({});

const manifestSchema = z.object({
  name: z.string(),
  version: z.string(),
  private: z.boolean().default(false),
  type: z.string().optional(),
  exports: z.union([z.record(z.string(), z.unknown()), z.string().transform((path) => ({ ".": path }))]).default({}),
  dependencies: ranges,
  optionalDependencies: ranges,
  peerDependencies: ranges,
});

export type Manifest = z.infer<typeof manifestSchema> & { readonly path: string };

export function readManifest(path: string): Manifest {
  return { ...manifestSchema.parse(JSON.parse(readFileSync(join(path, "package.json"), "utf8"))), path };
}

/** The packages of a checkout that go to npm. */
export function published(root: string): Manifest[] {
  return readdirSync(join(root, "packages"))
    .map((folder) => readManifest(join(root, "packages", folder)))
    .filter((manifest) => !manifest.private);
}

/** The packages share code that has no stable interface, so each works only with the others of its release. */
export function loosePins(manifests: readonly Manifest[]): string[] {
  const versions = new Map(manifests.map(({ name, version }) => [name, version]));
  return manifests.flatMap(({ name, dependencies }) =>
    Object.entries(dependencies)
      .filter(([other, range]) => other.startsWith("@stotinka/") && range !== versions.get(other))
      .map(([other, range]) => `${name} asks for ${other}@${range}`),
  );
}
