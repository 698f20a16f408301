import { Box, Flex, Table, Text } from '@radix-ui/themes';
import type { Campaign, Verdict } from '@softsweep/dashboard/api';
import { showValue } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import { ParetoChart } from '../charts/pareto-chart.tsx';
import { PageLink, pointPath } from '../components/point-link.tsx';
import { revive } from '../components/quantity.tsx';
import { Section } from '../components/section.tsx';
import { StandingBadge } from './standing-badge.tsx';

function Ranking({ id, verdict }: { id: string; verdict: Verdict }): ReactElement {
  const { ranking, costs, limited } = verdict;
  const shownCosts = costs.flatMap((cost, place) => (cost.isMetric ? [{ ...cost, place }] : []));
  return (
    <Table.Root size="1">
      <Table.Header>
        <Table.Row>
          <Table.ColumnHeaderCell width="50%">Design</Table.ColumnHeaderCell>
          <Table.ColumnHeaderCell>Goal</Table.ColumnHeaderCell>
          {shownCosts.map(({ label, place }) => (
            <Table.ColumnHeaderCell key={place} justify="end" className="wide-only">
              {label}
            </Table.ColumnHeaderCell>
          ))}
          {limited.map(({ label }, place) => (
            <Table.ColumnHeaderCell key={place} justify="end">
              {label}, at worst
            </Table.ColumnHeaderCell>
          ))}
        </Table.Row>
      </Table.Header>
      <Table.Body>
        {ranking.map((design, rank) => (
          <Table.Row key={rank} align="center">
            <Table.RowHeaderCell className="wrap">{design.label}</Table.RowHeaderCell>
            <Table.Cell>
              <StandingBadge standing={design.standing} />
            </Table.Cell>
            {shownCosts.map((cost) => (
              <Table.Cell key={cost.place} justify="end" className="number wide-only">
                {showValue(revive(design.costs[cost.place], cost.unit), cost)}
              </Table.Cell>
            ))}
            {design.worst.map(({ shown, point }, place) => (
              <Table.Cell key={place} justify="end" className="number">
                {point === null ? (
                  shown
                ) : (
                  <PageLink href={pointPath({ campaign: id, point })}>{shown}</PageLink>
                )}
              </Table.Cell>
            ))}
          </Table.Row>
        ))}
      </Table.Body>
    </Table.Root>
  );
}

/** The designs side by side: what each costs against its worst case, and the first few in order. */
export function DesignsPanel({
  campaign,
  verdict,
}: {
  campaign: Campaign;
  verdict: Verdict;
}): ReactElement | null {
  const { designs, ranking, pareto } = verdict;
  if (designs < 2 || ranking.length === 0) return null;
  return (
    <Section title="Designs">
      <Flex gap="5" wrap="wrap">
        {pareto && (
          <Box flexGrow="1" flexBasis="480px" minWidth="0">
            <ParetoChart campaign={campaign} verdict={verdict} />
          </Box>
        )}
        <Flex direction="column" gap="2" flexGrow="1" flexBasis="480px" minWidth="0">
          <Ranking id={campaign.id} verdict={verdict} />
          <Text as="p" size="1" color="gray">
            {ranking.length < designs &&
              `These are ${ranking.length} of the ${designs.toLocaleString('en-US')} designs. `}
            Those that meet the goal come first, with the best at the top, and then the nearest
            misses. A worst case links to its point.
          </Text>
        </Flex>
      </Flex>
    </Section>
  );
}
