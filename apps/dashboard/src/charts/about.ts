/** What a saved figure says of the point or the input that it explains. */
import { type ChartWords, describeSettings } from '@softsweep/charts';
import type { Campaign, Point, Study } from '@softsweep/dashboard/api';
import { splitNote } from '@softsweep/engine/notes';

export type About = Pick<ChartWords, 'title' | 'settings' | 'caveats'>;

export function aboutPoint(
  { row, inputs }: Point,
  study: Study,
  campaign: Campaign,
  index: string,
): About {
  const assumed = inputs
    .filter((input) => input.assumed.length > 0)
    .map((input) => `Assumed for ${input.name}: ${input.assumed.join('; ')}.`);
  return {
    title: `${campaign.name}, point ${index}`,
    settings: [
      `The point has ${describeSettings(row, study.axes)}.`,
      ...assumed,
      `From softsweep campaign ${campaign.id}.`,
    ],
    caveats: [
      ...splitNote(row.note).doubts.map((doubt) => `Note: ${doubt}`),
      campaign.warning,
    ].filter((text) => typeof text === 'string'),
  };
}

export function aboutInput(title: string, assumed: readonly string[]): About {
  return {
    title,
    settings: assumed.length > 0 ? [`Assumed: ${assumed.join('; ')}.`] : [],
    caveats: [],
  };
}
