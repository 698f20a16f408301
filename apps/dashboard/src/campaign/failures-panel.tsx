import { Table, Text } from '@radix-ui/themes';
import type { Campaign, Design, Row } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { withQuery } from '../client/api.ts';
import { Loaded } from '../components/notices.tsx';
import { describeValues, PageLink, pointPath } from '../components/point-link.tsx';
import { Section } from '../components/section.tsx';
import { useCampaignData } from './use-campaign-data.ts';

const SHOWN = 10;

export function FailuresPanel({
  campaign,
  design,
}: {
  campaign: Campaign;
  design: Design;
}): ReactElement {
  const failures = useCampaignData<Row[]>(
    campaign,
    withQuery('/results', { campaign: campaign.id, failed: 'true', limit: SHOWN }),
  );
  return (
    <Section title="Failed points">
      <Loaded from={failures}>
        {(rows) => (
          <Table.Root size="1">
            <Table.Body>
              {rows.map((row) => (
                <Table.Row key={row.point}>
                  <Table.RowHeaderCell>
                    <PageLink href={pointPath(row)}>
                      {describeValues(row, design.axes) || 'The only point'}
                    </PageLink>
                  </Table.RowHeaderCell>
                  <Table.Cell className="wrap">{row.note}</Table.Cell>
                </Table.Row>
              ))}
            </Table.Body>
          </Table.Root>
        )}
      </Loaded>
      {campaign.failed > SHOWN && (
        <Text size="1" color="gray">
          The first {SHOWN} of {campaign.failed.toLocaleString('en-US')}; an export has them all.
        </Text>
      )}
    </Section>
  );
}
