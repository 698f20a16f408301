import type { Grid } from './grid.ts';
import { axisColumns, columnName } from './rows/columns.ts';
import { itemText } from './rows/lists.ts';
import { typedValue } from './rows/typed-value.ts';

/** How a spec's reference names a campaign's own spec and inputs. */
export const CAMPAIGN_PREFIX = 'campaign:';

function shellWord(word: string): string {
  return /^[\w=+./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The command that evaluates one point of a campaign again, to the same bits. */
export function reproduceCommand(campaignId: string, grid: Grid, index: number): string {
  const { point } = grid.taskAt(index);
  const varying = grid.plan.dimensions
    .flat()
    .filter(({ values }) => values.length > 1)
    .map(({ column }) => column);
  const variables = grid.study.parameters.filter(({ isVariable }) => isVariable).map(columnName);
  const settings = axisColumns(grid.study)
    .filter(({ name }) => varying.includes(name))
    .flatMap((column) => {
      const value = point[column.name]!;
      const isWord = typeof value === 'string';
      const text = isWord ? value : typedValue(value, column);
      const isQuoted = isWord && variables.includes(column.name);
      return ['--set', `${column.parameter}=${itemText({ text, isQuoted })}`];
    });
  return ['softsweep', 'eval', CAMPAIGN_PREFIX + campaignId, ...settings].map(shellWord).join(' ');
}
