import { AlertDialog, Button, Flex } from '@radix-ui/themes';
import type { ReactElement } from 'react';

export function ConfirmDelete({
  name,
  consequence,
  onConfirm,
}: {
  name: string;
  consequence: string;
  onConfirm: () => void;
}): ReactElement {
  return (
    <AlertDialog.Root>
      <AlertDialog.Trigger>
        <Button variant="soft" color="gray" highContrast>
          Delete
        </Button>
      </AlertDialog.Trigger>
      <AlertDialog.Content maxWidth="440px">
        <AlertDialog.Title className="wrap">Delete {name}?</AlertDialog.Title>
        <AlertDialog.Description size="2">{consequence}</AlertDialog.Description>
        <Flex gap="2" mt="4" justify="end">
          <AlertDialog.Cancel>
            <Button variant="soft" color="gray" highContrast>
              Keep it
            </Button>
          </AlertDialog.Cancel>
          <AlertDialog.Action>
            <Button color="red" highContrast onClick={onConfirm}>
              Delete it
            </Button>
          </AlertDialog.Action>
        </Flex>
      </AlertDialog.Content>
    </AlertDialog.Root>
  );
}
