import { Button, Card, Flex, Grid, Text } from '@radix-ui/themes';
import type { Campaign, Preset } from '@softsweep/dashboard/api';
import { useRouter } from 'next/navigation';
import type { ReactElement } from 'react';
import { post, useApi } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { ErrorNotice, Loaded } from '../components/notices.tsx';

function PresetCard({ preset }: { preset: Preset }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const launch = async (): Promise<void> => {
    const { id } = await post<Campaign>('/campaigns', { preset: preset.name });
    router.push(`/campaigns/${id}`);
  };
  return (
    <Card>
      <Flex direction="column" gap="2" height="100%">
        <Text weight="medium">{preset.title}</Text>
        <Text size="2" color="gray">
          {preset.description}
        </Text>
        <ErrorNotice error={action.error} />
        <Flex align="center" justify="between" gap="2" mt="auto">
          <Text size="1" color="gray">
            {preset.study} · {preset.points.toLocaleString('en-US')} points
          </Text>
          <Button
            size="1"
            aria-label={`Launch ${preset.title}`}
            loading={action.isBusy}
            onClick={() => action.run(launch)}
          >
            Launch
          </Button>
        </Flex>
      </Flex>
    </Card>
  );
}

export function PresetCards(): ReactElement {
  return (
    <Loaded from={useApi<Preset[]>('/presets')}>
      {(presets) => (
        <Grid columns="repeat(auto-fill, minmax(270px, 1fr))" gap="3">
          {presets.map((preset) => (
            <PresetCard key={preset.name} preset={preset} />
          ))}
        </Grid>
      )}
    </Loaded>
  );
}
