'use client';

import { Flex, Text } from '@radix-ui/themes';
import { type ChartSource, type ChartWords, heatmapWords, noteCaveats } from '@softsweep/charts';
import type { Campaign, Comparison, Study } from '@softsweep/dashboard/api';
import { showSetting } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import { CampaignPicker, useCampaigns } from '../campaigns/campaign-picker.tsx';
import { Savable } from '../charts/savable.tsx';
import { useChartSource } from '../charts/use-chart-source.ts';
import { useApi, withQuery } from '../client/api.ts';
import { useCampaignStudy } from '../client/use-study.ts';
import { useUrlState } from '../client/use-url-state.ts';
import { Empty, ErrorNotice, Loaded, Notice } from '../components/notices.tsx';
import { PageHeading, Section } from '../components/section.tsx';
import { HeatmapControls, heatmapQuery, ResetView, withoutView } from '../heatmap/controls.tsx';
import { HeatmapChart } from '../heatmap/heatmap-chart.tsx';

function summary({ commonPoints, differences }: Comparison, study: Study): string {
  const changes = differences.map(({ column, first, second }) => {
    const {
      label = column,
      unit = 'plain',
      written,
    } = study.axes.find(({ name }) => name === column) ?? {};
    return `${label} goes from ${showSetting(first, { unit, written }, 5)} to ${showSetting(second, { unit, written: { unit: written?.unit } }, 5)}.`;
  });
  return [
    `${commonPoints.toLocaleString('en-US')} points in common.`,
    ...(changes.length > 0
      ? changes
      : ['Their parameters are the same, so any change comes from inputs or the model.']),
  ].join(' ');
}

function warningsOf({ name, done, points, warning }: Campaign): string[] {
  const partial = `The comparison is partial: ${name} has results for ${done.toLocaleString('en-US')} of its ${points.toLocaleString('en-US')} points.`;
  return [...(done < points ? [partial] : []), ...(warning ? [warning] : [])];
}

function wordsOf(
  comparison: Comparison,
  study: Study,
  source: ChartSource,
  pair: readonly [Campaign, Campaign],
): ChartWords {
  const [first, second] = pair;
  const shared = Object.entries(source.constants).filter(
    ([name]) => !comparison.differences.some(({ column }) => column === name),
  );
  const words = heatmapWords(comparison.heatmap, {
    ...source,
    campaign: {
      ...first,
      id: `${first.id}, against ${second.id}`,
      name: `From ${first.name} to ${second.name}`,
    },
    constants: Object.fromEntries(shared),
  });
  return {
    ...words,
    settings: [summary(comparison, study), ...words.settings],
    caveats: [...pair.flatMap(warningsOf), ...noteCaveats(comparison.heatmap)],
  };
}

function Difference({ first, second }: { first: Campaign; second: Campaign }): ReactElement {
  const url = useUrlState();
  const study = useCampaignStudy(first.id);
  const source = useChartSource(first);
  const comparison = useApi<Comparison>(
    withQuery('/comparison', { first: first.id, second: second.id, ...heatmapQuery(url) }),
  );
  return (
    <Section title="Difference" tools={<ResetView />}>
      {[first, second].flatMap(warningsOf).map((warning, index) => (
        <Notice key={index} color="amber">
          {warning}
        </Notice>
      ))}
      <Loaded from={comparison}>
        {(shown) =>
          shown.commonPoints === 0 ? (
            <Empty>
              These campaigns have no computed point in common. Points are paired by every parameter
              that varies in either.
            </Empty>
          ) : (
            study &&
            source && (
              <>
                <Text size="2">{summary(shown, study)}</Text>
                <HeatmapControls
                  heatmap={shown.heatmap}
                  axes={source.axes}
                  metrics={study.metrics}
                />
                <Savable
                  name={shown.heatmap.metric.label}
                  words={wordsOf(shown, study, source, [first, second])}
                >
                  <HeatmapChart heatmap={shown.heatmap} />
                </Savable>
              </>
            )
          )
        }
      </Loaded>
    </Section>
  );
}

export function ComparePage(): ReactElement {
  const url = useUrlState();
  const {
    data: chosen = [],
    error,
    isLoading,
  } = useCampaigns([url.get('first'), url.get('second')]);
  const first = chosen.find(({ id }) => id === url.get('first'));
  const second = chosen.find(
    ({ id, study }) =>
      id === url.get('second') && (!first || (id !== first.id && study === first.study)),
  );
  return (
    <>
      <PageHeading title="Compare" />
      <ErrorNotice error={error} />
      <Flex gap="3" wrap="wrap" align="end">
        <CampaignPicker
          label="First campaign"
          value={first?.id}
          onChange={(id) => url.set({ ...withoutView(url), first: id })}
        />
        <CampaignPicker
          label="Second campaign"
          value={second?.id}
          study={first?.study}
          besides={first?.id}
          onChange={(id) => url.set({ second: id })}
        />
      </Flex>
      {first && second && <Difference first={first} second={second} />}
      {!(first && second) && !isLoading && (
        <Empty>
          Choose two campaigns of one study. To make a pair, extend a campaign and change one
          parameter, such as its start.
        </Empty>
      )}
    </>
  );
}
