import { Badge, Flex, Text } from '@radix-ui/themes';
import type { Worker } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { useApi } from '../client/api.ts';
import { momentText } from './status.tsx';

export function WorkerList(): ReactElement | null {
  const { data: workers, error } = useApi<Worker[]>('/workers', { live: true });
  if (!workers || error) return null;
  return (
    <Flex align="center" gap="2" wrap="wrap" data-testid="workers">
      <Text size="2" color="gray">
        {workers.length > 0 ? 'Live workers' : 'No live worker: softsweep worker starts one.'}
      </Text>
      {workers.map(({ id, host, pid, threads, startedAt }) => (
        <Badge
          key={id}
          color="gray"
          highContrast
          title={`Process ${pid}, since ${momentText(startedAt)}`}
        >
          {host} · {threads} {threads === 1 ? 'thread' : 'threads'}
        </Badge>
      ))}
    </Flex>
  );
}
