/** Findings in words. */
import type { Axis, Findings, Row, Study } from '@softsweep/dashboard/api';
import { showNumber, showValue } from '@softsweep/studies/display';
import { describeValues } from '../components/point-link.tsx';
import { revive } from '../components/quantity.tsx';

export interface Finding {
  readonly title: string;
  readonly value: string;
  readonly detail: string;
  /** The point that the detail describes. */
  readonly row?: Row;
}

type Tolerance = NonNullable<Findings['tolerance']>;

const count = (value: number): string => value.toLocaleString('en-US');

/** Never rounded to none or all unless it is. */
function share(part: number, whole: number): string {
  const percent =
    part === 0 || part === whole
      ? (100 * part) / whole
      : Math.min(99.9, Math.max(0.1, (100 * part) / whole));
  return `${Number(percent.toFixed(1))} %`;
}

function some(names: readonly string[], noun: string): string {
  return names.length > 3 ? `${names.length} ${noun}s` : names.join(', ');
}

function optimism(
  { optimistic, pessimistic, optimisticFrom, optimisticInputs }: Tolerance,
  points: number,
  study: Study,
): Finding {
  const driver = study.metrics.find(({ name }) => name === study.findings.driver);
  const where = [
    optimisticInputs.length > 0 &&
      `For ${some(optimisticInputs, study.inputs[0]?.noun ?? 'input')}`,
    driver &&
      optimisticFrom !== null &&
      `from ${showNumber(optimisticFrom, 2)} ${driver.label.toLowerCase()}`,
  ].filter(Boolean);
  const other =
    pessimistic > 0 ? `Pessimistic at ${share(pessimistic, points)}.` : 'Nowhere pessimistic.';
  return {
    title: 'Optimistic at',
    value: optimistic > 0 ? `${share(optimistic, points)} of points` : 'No point',
    detail: `${where.length > 0 ? `${where.join(', ')}. ` : ''}${other}`,
  };
}

function safety({ safe, safeAtDefaults, defaults }: Tolerance, axis: Axis, study: Study): Finding {
  const isAtDefaults = safeAtDefaults.length > 0;
  const limits = isAtDefaults ? safeAtDefaults : safe;
  const text = (largest: number | null): string =>
    largest === null ? 'None' : showValue(largest, axis.unit);
  const byInput =
    limits.length > 1
      ? limits
          .slice(0, 3)
          .map(
            ({ largest, inputs }) =>
              `${text(largest)} for ${some(inputs, study.inputs[0]?.noun ?? 'input')}`,
          )
          .join('; ')
      : '';
  const scope = isAtDefaults
    ? `At ${describeValues(defaults, study.axes)}`
    : 'Over all that is shown';
  const overall =
    isAtDefaults && safe[0]?.largest !== limits[0]!.largest
      ? ` Over the whole space: ${text(safe[0]!.largest).toLowerCase()}.`
      : '';
  return {
    title: `Largest safe ${axis.label.split(', ').at(-1)}`,
    value: text(limits[0]!.largest),
    detail: `${scope}${byInput && `: ${byInput}`}.${overall}`,
  };
}

export function describeFindings(
  findings: Findings,
  tolerance: number,
  study: Study,
  axes: readonly Axis[],
): Finding[] {
  const { metric, points, monteCarlo } = findings;
  const parameters = axes.filter(({ name, from }) => from[0] === name);
  const extreme = (title: string, row: Row | null, { name, unit } = metric): Finding | null =>
    row && {
      title,
      row,
      value: showValue(revive(row[name], unit), unit),
      detail: describeValues(row, parameters) || 'The only point',
    };
  const judged = points > 0 ? findings.tolerance : null;
  const safeAxis = axes.find(({ name }) => name === study.findings.safeAxis);
  return [
    judged && {
      title: `Within ±${showValue(tolerance, 'ratio')}`,
      value: share(judged.within, points),
      detail: `${metric.label} at ${count(judged.within)} of ${count(points)} points.`,
    },
    ...findings.answers.map((answer) => {
      const declared = study.metrics.find(({ name }) => name === answer.metric)!;
      return extreme(`${declared.label}, at worst`, answer.row, declared);
    }),
    extreme(`Best ${metric.label}`, findings.best),
    extreme(judged ? 'Worst point' : `Worst ${metric.label}`, findings.worst),
    judged && optimism(judged, points, study),
    judged && safeAxis && judged.safe.length > 0 && safety(judged, safeAxis, study),
    monteCarlo && {
      title: 'Monte Carlo',
      value: monteCarlo.agrees ? 'Agrees' : 'Disagrees',
      detail: `Its distance from the model, in standard errors: mean ${showNumber(Number(monteCarlo.meanZ.toFixed(2)) + 0)}, spread ${monteCarlo.rmsZ.toFixed(2)}, largest ${monteCarlo.largestZ.toFixed(1)}.`,
    },
  ].filter((finding): finding is Finding => Boolean(finding));
}
