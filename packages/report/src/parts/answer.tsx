/** What the campaign found. */
import type { Standing, Verdict } from '@softsweep/analysis';
import { counted, describeSettings } from '@softsweep/charts';
import {
  type Grid,
  isDoubt,
  type Point,
  resolveGoal,
  showInColumn,
  showNumber,
  showSetting,
  showValue,
} from '@softsweep/engine';
import type { ReactElement } from 'react';
import type { Subject } from '../chart.ts';
import type { Contents } from '../gather.ts';
import { Amount, Bullets, Figure, Section, Table } from './blocks.tsx';

const STANDINGS: Record<Standing, string> = {
  meets: 'Meets it',
  doubted: 'Meets it, in doubt',
  misses: 'Misses it',
  undecided: 'Undecided',
};

function numberOf(value: number | string | null | undefined): number | null {
  return value === null || value === undefined ? null : Number(value);
}

function Ranking({ verdict, subject }: { verdict: Verdict; subject: Subject }): ReactElement {
  const { goal, ranking, designs } = verdict;
  const { costs, limits } = resolveGoal(subject.stored.grid, goal);
  const placeOf = (at: Point): string =>
    Object.keys(at).length > 0 ? `at ${describeSettings(at, subject.columns)}` : '';
  const rows = ranking.map(({ label, parameters, standing, margin, costs: prices, worst }) => [
    label,
    <Amount>{STANDINGS[standing]}</Amount>,
    ...costs.map(({ column }, index) => (
      <Amount>
        {column.name in parameters
          ? showSetting(parameters[column.name], column)
          : showValue(numberOf(prices[index]), column, 4)}
      </Amount>
    )),
    ...worst.map(({ shown, at }) => (
      <>
        <Amount>{shown}</Amount> <span className="quiet">{placeOf(at)}</span>
      </>
    )),
    <Amount>{margin === null ? '–' : showNumber(Number(margin), 3, 'down')}</Amount>,
  ]);
  const head = [
    'Design',
    'Goal',
    ...costs.map(({ column }) => column.label),
    ...limits.map(({ column }) => `${column.label}, at worst`),
    'Margin',
  ];
  return (
    <>
      <h3>Designs</h3>
      <p className="quiet">
        {ranking.length < designs &&
          `The first ${ranking.length} of ${counted(designs, 'design')}. `}
        Those that meet the goal come first, and then the nearest misses. The margin is the factor
        between the worst case and the limit, and below 1 is a miss.
      </p>
      <Table label="Designs" head={head} rows={rows} />
    </>
  );
}

export function VerdictSection({ subject, verdict, pareto }: Contents): ReactElement {
  if (!verdict) {
    return (
      <Section title="Verdict">
        <p>This campaign has no goal, so no design is said to pass or fail.</p>
      </Section>
    );
  }
  const isOpen = verdict.meeting === 0 && verdict.undecided > 0;
  const standing = isOpen ? 'undecided' : (verdict.ranking[0]?.standing ?? 'misses');
  return (
    <Section title="Verdict">
      <p className={`verdict ${standing}`}>{verdict.sentence}</p>
      <Bullets items={verdict.caveats} />
      {pareto && <Figure chart={pareto} />}
      {verdict.ranking.length > 0 && <Ranking verdict={verdict} subject={subject} />}
    </Section>
  );
}

export function FindingsSection({ cards }: Contents): ReactElement | null {
  if (cards.length === 0) return null;
  return (
    <Section title="Findings">
      <dl className="cards">
        {cards.map(({ title, value, detail }, index) => (
          <div key={index}>
            <dt className="quiet">{title}</dt>
            <dd className="value">{value}</dd>
            <dd className="quiet">{detail}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

/** With one point there is room for every metric. */
function OnePoint({ grid, row }: { grid: Grid; row: Contents['rows'][number] }): ReactElement {
  const rows = grid.study.metrics.map((metric) => [
    metric.label,
    <Amount>{showInColumn(row[metric.name], metric, 4)}</Amount>,
    <span className="quiet">{metric.help}</span>,
  ]);
  return <Table label="Metrics" head={['Metric', 'Value', 'Meaning']} rows={rows} />;
}

function Points({ subject: { stored, axes }, rows }: Contents): ReactElement {
  const { study, plan } = stored.grid;
  const shown = study.metrics.filter(
    ({ name, headline }) =>
      (headline || name === (plan.chart.metric ?? study.chart.metric)) &&
      rows.some((row) => (row[name] ?? null) !== null),
  );
  const columns = [...axes.filter(({ parameter }) => parameter), ...shown];
  const hasNotes = rows.some(({ note }) => isDoubt(note));
  const cells = rows.map((row) => [
    row.point,
    ...columns.map((column) => {
      const text = ('scale' in column ? showInColumn : showSetting)(row[column.name], column, 4);
      return column.unit === 'text' ? text : <Amount>{text}</Amount>;
    }),
    ...(hasNotes ? [isDoubt(row.note) ? 'See the notes' : ''] : []),
  ]);
  const head = ['Point', ...columns.map(({ label }) => label), ...(hasNotes ? ['Note'] : [])];
  return (
    <>
      <h3>Every stored point</h3>
      <Table label="Points" head={head} rows={cells} />
    </>
  );
}

export function ResultsSection(contents: Contents): ReactElement {
  const { subject, charts, rows } = contents;
  const { grid } = subject.stored;
  return (
    <Section title="Results">
      {subject.campaign.done === 0 && <p>No point has a result.</p>}
      {charts.map((chart, index) => (
        <Figure key={index} chart={chart} />
      ))}
      {rows[0] &&
        (grid.size === 1 ? <OnePoint grid={grid} row={rows[0]} /> : <Points {...contents} />)}
    </Section>
  );
}
