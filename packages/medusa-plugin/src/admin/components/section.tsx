import { Container, Heading } from "@medusajs/ui";
import type { ReactNode } from "react";

interface Props {
  title: string;
  level?: "h1" | "h2";
  /** Shown across from the title. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Section({ title, level = "h2", aside, children }: Props): ReactNode {
  return (
    <Container role="region" aria-label={title} className="divide-y p-0">
      <div className="flex flex-wrap items-center justify-between gap-2 px-6 py-4">
        <Heading level={level}>{title}</Heading>
        <div className="flex flex-wrap items-center gap-2">{aside}</div>
      </div>
      {children}
    </Container>
  );
}
