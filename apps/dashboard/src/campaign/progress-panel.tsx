import { Box, Flex } from '@radix-ui/themes';
import type { Campaign, Progress } from '@softsweep/dashboard/api';
import { showHours, showNumber } from '@softsweep/studies/display';
import type { ReactElement } from 'react';
import { Area, AreaChart, Tooltip, XAxis, YAxis } from 'recharts';
import { isActive, momentText, ProgressBar, rateText, timeLeftText } from '../campaigns/status.tsx';
import { Facts } from '../components/facts.tsx';
import { useCampaignData } from './use-campaign-data.ts';

const TICKS = { fill: 'var(--gray-11)' };

function RateChart({ campaign }: { campaign: Campaign }): ReactElement | null {
  const { data } = useCampaignData<Progress>(campaign, `/campaigns/${campaign.id}/progress`);
  if (!data || data.length < 2) return null;
  const time = (seconds: unknown): string => showHours(Number(seconds) / 3600, 2);
  return (
    <AreaChart
      responsive
      width="100%"
      height={72}
      data={[...data]}
      margin={{ top: 6, right: 14, bottom: 0, left: 0 }}
      title="Points a second since the launch"
    >
      <XAxis
        dataKey="seconds"
        type="number"
        domain={[0, 'dataMax']}
        tickFormatter={time}
        tick={TICKS}
        stroke="var(--gray-a6)"
        height={18}
        tickCount={4}
      />
      <YAxis
        tickFormatter={(rate: number) => `${showNumber(rate, 2)}/s`}
        tick={TICKS}
        width="auto"
        tickCount={2}
        axisLine={false}
        tickLine={false}
      />
      <Tooltip
        labelFormatter={time}
        formatter={(rate) => [showNumber(Number(rate)), 'Points a second']}
        contentStyle={{
          background: 'var(--color-panel-solid)',
          borderColor: 'var(--gray-a6)',
          padding: 4,
        }}
      />
      <Area
        dataKey="pointsPerSecond"
        stroke="var(--accent-11)"
        fill="var(--accent-a4)"
        isAnimationActive={false}
      />
    </AreaChart>
  );
}

export function ProgressPanel({ campaign }: { campaign: Campaign }): ReactElement {
  const { done, points, reused, failed, workers, createdAt, finishedAt } = campaign;
  const count = (value: number): string => value.toLocaleString('en-US');
  const active = isActive(campaign);
  return (
    <section className="section" aria-label="Progress">
      <Flex gap="5" wrap="wrap" align="center">
        <Flex direction="column" gap="3" flexGrow="2" flexBasis="480px">
          <Facts
            facts={[
              ['Points done', `${count(done)} of ${count(points)}`],
              reused > 0 && ['Reused', count(reused)],
              failed > 0 && ['Failed', count(failed)],
              ['Rate', rateText(campaign)],
              active && ['Time left', timeLeftText(campaign)],
              active && ['Workers', count(workers)],
              ['Launched', momentText(createdAt)],
              finishedAt !== null && [
                'Took',
                showHours((Date.parse(finishedAt) - Date.parse(createdAt)) / 3_600_000, 2),
              ],
            ]}
          />
          <Box>
            <ProgressBar campaign={campaign} />
          </Box>
        </Flex>
        <Box flexGrow="1" flexBasis="240px" height="72px" minWidth="0">
          <RateChart campaign={campaign} />
        </Box>
      </Flex>
    </section>
  );
}
