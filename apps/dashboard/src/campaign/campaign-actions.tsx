import { AlertDialog, Button, Flex } from '@radix-ui/themes';
import type { Campaign } from '@softsweep/dashboard/api';
import { useRouter } from 'next/navigation';
import type { ReactElement } from 'react';
import { call, post } from '../client/api.ts';
import type { Action } from '../client/use-action.ts';
import { isActive } from '../campaigns/status.tsx';

function DeleteButton({ campaign, action }: { campaign: Campaign; action: Action }): ReactElement {
  const router = useRouter();
  const remove = (): Promise<void> =>
    call(`/campaigns/${campaign.id}`, { method: 'DELETE' }).then(() => router.push('/'));
  return (
    <AlertDialog.Root>
      <AlertDialog.Trigger>
        <Button variant="soft" color="gray" highContrast>
          Delete
        </Button>
      </AlertDialog.Trigger>
      <AlertDialog.Content maxWidth="440px">
        <AlertDialog.Title className="wrap">Delete {campaign.name}?</AlertDialog.Title>
        <AlertDialog.Description size="2">
          Its results go for good. Other campaigns keep any that they reused.
        </AlertDialog.Description>
        <Flex gap="2" mt="4" justify="end">
          <AlertDialog.Cancel>
            <Button variant="soft" color="gray" highContrast>
              Keep it
            </Button>
          </AlertDialog.Cancel>
          <AlertDialog.Action>
            <Button color="red" highContrast onClick={() => action.run(remove)}>
              Delete it
            </Button>
          </AlertDialog.Action>
        </Flex>
      </AlertDialog.Content>
    </AlertDialog.Root>
  );
}

export function CampaignActions({
  campaign,
  action,
  onChange,
}: {
  campaign: Campaign;
  action: Action;
  onChange: (campaign: Campaign) => unknown;
}): ReactElement {
  const { id, status, failed } = campaign;
  const offered = [
    { name: 'pause', label: 'Pause', when: isActive(campaign) },
    { name: 'resume', label: 'Resume', when: !isActive(campaign) && status !== 'completed' },
    { name: 'cancel', label: 'Cancel', when: isActive(campaign) || status === 'paused' },
    { name: 'retry', label: 'Retry failed points', when: failed > 0 },
  ].filter(({ when }) => when);
  return (
    <>
      {offered.map(({ name, label }) => (
        <Button
          key={name}
          variant="soft"
          highContrast
          disabled={action.isBusy}
          onClick={() =>
            action.run(() => post<Campaign>(`/campaigns/${id}/${name}`).then(onChange))
          }
        >
          {label}
        </Button>
      ))}
      <DeleteButton campaign={campaign} action={action} />
    </>
  );
}
