import type { ReactElement, ReactNode } from 'react';

export type Fact = readonly [name: string, value: ReactNode, help?: string];

export function Facts({ facts }: { facts: readonly (Fact | false)[] }): ReactElement {
  return (
    <dl className="facts">
      {facts
        .filter((fact) => fact !== false)
        .map(([name, value, help]) => (
          <div key={name}>
            <dt title={help}>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
