import { Flex, Text, TextField } from '@radix-ui/themes';
import type { ReactElement } from 'react';

export function TextInput({
  label,
  width,
  ...field
}: TextField.RootProps & { label: string; width?: string }): ReactElement {
  return (
    <Flex asChild direction="column" gap="1" width={width} minWidth="0">
      <label>
        <Text size="1" color="gray">
          {label}
        </Text>
        <TextField.Root {...field} />
      </label>
    </Flex>
  );
}
