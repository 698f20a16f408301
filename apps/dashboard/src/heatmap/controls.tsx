import { Button, Flex } from '@radix-ui/themes';
import { DEFAULT_TOLERANCE, freeAxes } from '@softsweep/charts';
import type { Axis, Heatmap, Metric } from '@softsweep/dashboard/api';
import { showSetting } from '@softsweep/engine/display';
import type { ReactElement } from 'react';
import { RangeControls, scalingNames, withoutScaling } from '../charts/range-controls.tsx';
import type { QueryValues } from '../client/api.ts';
import { type UrlState, type UrlValues, useUrlState } from '../client/use-url-state.ts';
import { choicesOf, Picker } from '../components/picker.tsx';
import { TextInput } from '../components/text-input.tsx';

const ROLES = ['x', 'y', 'panel'] as const;
const WORST_CASE = 'worst case';
const REDUCTIONS = [
  { value: 'worst', label: 'Largest error' },
  { value: 'optimistic', label: 'Most optimistic' },
  { value: 'pessimistic', label: 'Most pessimistic' },
];

type Role = (typeof ROLES)[number];

export function heatmapQuery(url: UrlState): QueryValues {
  return {
    metric: url.get('metric'),
    x: url.get('x'),
    y: url.get('y'),
    panel: url.get('panel'),
    fix: url.getAll('fix'),
    reduce: url.get('reduce'),
  };
}

/** As a fraction. */
export function toleranceOf(url: UrlState): number {
  const percent = Number.parseFloat(url.get('tolerance') ?? '');
  return percent >= 0 ? percent / 100 : DEFAULT_TOLERANCE;
}

/** The change to the URL that forgets how the chart was set. */
export function withoutView(url: UrlState): Record<string, null> {
  const names = [...Object.keys(heatmapQuery(url)), ...scalingNames()];
  return Object.fromEntries(names.map((name) => [name, null]));
}

export function ResetView(): ReactElement | null {
  const url = useUrlState();
  const reset = withoutView(url);
  if (Object.keys(reset).every((name) => url.get(name) === undefined)) return null;
  return (
    <Button variant="ghost" size="1" onClick={() => url.set(reset)}>
      Reset view
    </Button>
  );
}

function fixedBut(url: UrlValues, name: string): string[] {
  return url.getAll('fix').filter((setting) => !setting.startsWith(`${name}=`));
}

function ToleranceField(): ReactElement {
  const url = useUrlState();
  return (
    <TextInput
      label="Tolerance, %"
      width="84px"
      type="number"
      min="0"
      step="any"
      defaultValue={url.get('tolerance') ?? 100 * DEFAULT_TOLERANCE}
      onChange={({ target }) => url.set({ tolerance: target.value || null })}
    />
  );
}

interface ControlsProps {
  readonly heatmap: Heatmap;
  readonly axes: readonly Axis[];
  readonly metrics: readonly Metric[];
  readonly rowsLabel?: string;
  /** The errors have an optimistic side, which a change between two campaigns has not. */
  readonly offersSides?: boolean;
}

export function HeatmapControls({
  heatmap,
  axes,
  metrics,
  rowsLabel = 'Down',
  offersSides,
}: ControlsProps): ReactElement {
  const url = useUrlState();
  const labels = { x: 'Across', y: rowsLabel, panel: 'Panels' };
  const nameOn = (role: Role): string => heatmap[role]?.name ?? 'none';
  const placed = Object.fromEntries(ROLES.map((role) => [role, nameOn(role)]));

  /** An axis that is already shown elsewhere trades places. */
  function place(role: Role, name: string): void {
    const from = name === 'none' ? undefined : ROLES.find((other) => nameOn(other) === name);
    url.set((now) => ({
      ...placed,
      ...(from && { [from]: nameOn(role) }),
      [role]: name,
      fix: fixedBut(now, name),
    }));
  }

  return (
    <Flex gap="3" wrap="wrap" align="end">
      <Picker
        label="Metric"
        value={heatmap.metric.name}
        choices={choicesOf(metrics)}
        onChange={(metric) => url.set({ metric, ...withoutScaling() })}
      />
      {axes.length > 0 &&
        ROLES.map((role) => (
          <Picker
            key={role}
            label={labels[role]}
            value={nameOn(role)}
            choices={[...choicesOf(axes), { value: 'none', label: 'None' }]}
            onChange={(name) => place(role, name)}
          />
        ))}
      {freeAxes(heatmap, axes).map(({ name, label, values, unit, written }) => (
        <Picker
          key={name}
          label={label}
          value={name in heatmap.fixed ? `${name}=${heatmap.fixed[name]}` : WORST_CASE}
          choices={[
            { value: WORST_CASE, label: 'Worst case' },
            ...values.map((value) => ({
              value: `${name}=${value}`,
              label: showSetting(value, { unit, written }, 5),
            })),
          ]}
          onChange={(setting) =>
            url.set((now) => ({
              ...placed,
              fix: [...fixedBut(now, name), ...(setting === WORST_CASE ? [] : [setting])],
            }))
          }
        />
      ))}
      {offersSides &&
        heatmap.metric.unit === 'error' &&
        heatmap.cells.some(({ points }) => points > 1) && (
          <Picker
            label="Worst case is"
            value={url.get('reduce') ?? 'worst'}
            choices={REDUCTIONS}
            onChange={(reduce) => url.set({ reduce: reduce === 'worst' ? null : reduce })}
          />
        )}
      {heatmap.metric.unit === 'error' && <ToleranceField />}
      <RangeControls unit={heatmap.metric.unit} />
    </Flex>
  );
}
