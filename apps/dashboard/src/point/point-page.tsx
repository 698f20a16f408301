'use client';

import { Button, Text } from '@radix-ui/themes';
import type { Campaign, Column, Figure, Point, Row, Study } from '@softsweep/dashboard/api';
import { splitNote } from '@softsweep/engine/notes';
import { useParams } from 'next/navigation';
import { type ReactElement, useState } from 'react';
import { momentText } from '../campaigns/status.tsx';
import { type About, aboutPoint } from '../charts/about.ts';
import { Figures } from '../charts/figures.tsx';
import { useApi } from '../client/api.ts';
import { useCampaignStudy } from '../client/use-study.ts';
import { type Fact, Facts } from '../components/facts.tsx';
import { Loaded, Notice } from '../components/notices.tsx';
import { PageLink } from '../components/point-link.tsx';
import { Quantity } from '../components/quantity.tsx';
import { PageHeading, Section } from '../components/section.tsx';
import { MethodsTable } from './methods-table.tsx';

const ORIGINS = {
  computed: 'Computed for this campaign',
  reused: 'Reused from another campaign',
  failed: 'Failed',
  pending: 'Not computed yet',
};

function has(row: Row, name: string): boolean {
  return (row[name] ?? null) !== null;
}

function factsOf(row: Row, columns: readonly Column[]): Fact[] {
  return columns
    .filter(({ name }) => has(row, name))
    .map((column) => [
      column.label,
      <Quantity key={column.name} value={row[column.name]} column={column} digits={4} />,
      column.help,
    ]);
}

function Notes({ point }: { point: Point }): ReactElement {
  const { doubts, remarks } = splitNote(point.row.note);
  return (
    <>
      {doubts.map((text) => (
        <Notice key={text} color={point.state === 'failed' ? 'red' : 'amber'}>
          {text}
        </Notice>
      ))}
      {remarks.map((text) => (
        <Notice key={text} color="gray">
          {text}
        </Notice>
      ))}
    </>
  );
}

function Metrics({ row, study }: { row: Row; study: Study }): ReactElement | null {
  const present = study.metrics.filter(({ name }) => has(row, name));
  const groups = present
    .map((reference) => ({
      reference,
      estimates: present.filter(({ estimates }) => estimates === reference.name),
    }))
    .filter(({ estimates }) => estimates.length > 0);
  const tabled = groups.flatMap(({ reference, estimates }) => [reference, ...estimates]);
  if (present.length === 0) return null;
  return (
    <Section title={groups.length > 0 ? 'Methods side by side' : 'Results'}>
      {groups.map((group) => (
        <MethodsTable key={group.reference.name} row={row} {...group} />
      ))}
      <Facts
        facts={factsOf(
          row,
          present.filter((metric) => !tabled.includes(metric)),
        )}
      />
    </Section>
  );
}

/** For a point that its study does not explain. */
function Neighbours({ path, about }: { path: string; about: About }): ReactElement | null {
  const { data: figures = [] } = useApi<Figure[]>(`${path}/neighbours`);
  if (figures.length === 0) return null;
  return (
    <Section title="Around this point">
      <Figures figures={figures} about={about} />
    </Section>
  );
}

function Provenance({ point, study }: { point: Point; study: Study }): ReactElement {
  const [copied, setCopied] = useState(false);
  const hash = (value: string): ReactElement => <code title={value}>{value.slice(0, 12)}</code>;
  // Browsers offer the clipboard only on localhost and over HTTPS.
  const copy = 'clipboard' in navigator && (
    <Button
      size="1"
      variant="soft"
      highContrast
      onClick={() => void navigator.clipboard.writeText(point.command).then(() => setCopied(true))}
    >
      {copied ? 'Copied' : 'Copy the command'}
    </Button>
  );
  return (
    <Section title="Provenance" tools={copy}>
      <Facts
        facts={[
          ['Origin', ORIGINS[point.state]],
          point.storedAt !== null && ['Stored', momentText(point.storedAt)],
          ['Model', `${study.name}, version ${point.modelVersion}`],
          ['Result key', hash(point.key)],
          ...point.inputs.map(({ name, hash: value }): Fact => [
            `Contents of ${name}`,
            hash(value),
          ]),
        ]}
      />
      {point.inputs.map(
        ({ name, assumed }) =>
          assumed.length > 0 && (
            <Text
              key={name}
              size="2"
              color="gray"
              className="wrap"
            >{`Assumed for ${name}: ${assumed.join('; ')}.`}</Text>
          ),
      )}
      <pre className="code">{point.command}</pre>
    </Section>
  );
}

export function PointPage(): ReactElement {
  const { id, index } = useParams<{ id: string; index: string }>();
  const path = `/campaigns/${id}/points/${index}`;
  const loading = useApi<Point>(path, {
    live: (point) => point?.state === 'pending',
  });
  const { data: campaign } = useApi<Campaign>(loading.data ? `/campaigns/${id}` : null);
  const study = useCampaignStudy(campaign?.id);
  return (
    <>
      <PageHeading
        title={`Point ${index}`}
        detail={
          campaign && (
            <Text size="2">
              of <PageLink href={`/campaigns/${id}`}>{campaign.name}</PageLink>
            </Text>
          )
        }
      />
      <Loaded from={loading}>
        {(point) =>
          study &&
          campaign && (
            <>
              {point.state === 'pending' && (
                <Notice color="gray">This point has not been computed yet.</Notice>
              )}
              <Notes point={point} />
              {point.row.correction && (
                <Notice color="amber">
                  Computed by version {point.modelVersion} of the model, which has since been
                  corrected. {point.row.correction}
                </Notice>
              )}
              <Section title="Parameters">
                <Facts facts={factsOf(point.row, study.axes)} />
              </Section>
              <Metrics row={point.row} study={study} />
              {point.figuresProblem && <Notice color="amber">{point.figuresProblem}</Notice>}
              {point.figures.length > 0 ? (
                <Section title="Why">
                  <Figures
                    figures={point.figures}
                    about={aboutPoint(point, study, campaign, index)}
                  />
                </Section>
              ) : (
                <Neighbours
                  key={point.state}
                  path={path}
                  about={aboutPoint(point, study, campaign, index)}
                />
              )}
              <Provenance point={point} study={study} />
            </>
          )
        }
      </Loaded>
    </>
  );
}
