import type { Campaign, Design, Heatmap, Study } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { withQuery } from '../client/api.ts';
import { useUrlState } from '../client/use-url-state.ts';
import { Loaded } from '../components/notices.tsx';
import { Section } from '../components/section.tsx';
import { HeatmapControls, heatmapQuery, ResetView, toleranceOf } from '../heatmap/controls.tsx';
import { HeatmapFigure } from '../heatmap/figure.tsx';
import { useCampaignData } from './use-campaign-data.ts';

export function HeatmapPanel({
  campaign,
  design,
  study,
}: {
  campaign: Campaign;
  design: Design;
  study: Study;
}): ReactElement {
  const url = useUrlState();
  const heatmap = useCampaignData<Heatmap>(
    campaign,
    withQuery(`/campaigns/${campaign.id}/heatmap`, heatmapQuery(url)),
  );
  return (
    <Section title="Heatmap" tools={<ResetView />}>
      <Loaded from={heatmap}>
        {(shown) => (
          <>
            <HeatmapControls heatmap={shown} axes={design.axes} metrics={study.metrics} />
            <HeatmapFigure heatmap={shown} tolerance={toleranceOf(url)} />
          </>
        )}
      </Loaded>
    </Section>
  );
}
