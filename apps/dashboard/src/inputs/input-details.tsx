import { Text } from '@radix-ui/themes';
import type { Input, InputKind } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { aboutInput } from '../charts/about.ts';
import { Figures } from '../charts/figures.tsx';
import { Facts } from '../components/facts.tsx';
import { Quantity } from '../components/quantity.tsx';

export function InputDetails({
  kind,
  name = `A ${kind.noun}`,
  input: { summary, assumed, figures },
}: {
  kind: InputKind;
  name?: string;
  input: Input;
}): ReactElement {
  return (
    <>
      <Facts
        facts={kind.summaryColumns.map(
          ({ name, label, unit }) =>
            typeof summary[name] === 'number' && [
              label,
              <Quantity key={name} value={summary[name]} column={{ unit }} digits={4} />,
            ],
        )}
      />
      {assumed.length > 0 && (
        <Text asChild size="2" className="wrap">
          <ul aria-label="What was assumed" className="assumed">
            {assumed.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </Text>
      )}
      <Figures figures={figures} about={aboutInput(name, assumed)} />
    </>
  );
}
