import { Text } from '@radix-ui/themes';
import type { Design } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { Section } from '../components/section.tsx';

export function DesignPanel({ design }: { design: Design }): ReactElement {
  return (
    <Section title="Spec">
      <pre className="code">{design.spec}</pre>
      {design.inputs
        .filter(({ assumed }) => assumed.length > 0)
        .map(({ column, name, assumed }) => (
          <Text key={`${column} ${name}`} as="p" size="2" color="gray" className="wrap">
            <strong>Assumed for {name}:</strong> {assumed.join('; ')}.
          </Text>
        ))}
    </Section>
  );
}
