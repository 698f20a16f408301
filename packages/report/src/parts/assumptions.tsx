/** What the results rest on: notes, parameters and inputs. */
import { assumptionsOf, counted, describeSettings, groupedBy, shorten } from '@softsweep/charts';
import { type PlanInput, showSetting, type Study, type VaryingAxis } from '@softsweep/engine';
import type { NoteKind } from '@softsweep/store';
import type { ReactElement } from 'react';
import type { Contents } from '../gather.ts';
import { Amount, Bullets, Section, Table } from './blocks.tsx';

const MAX_VALUES = 30;
const MAX_NOTE_CHARACTERS = 2000;
/** An input with variables in it has a variant for each of their values. */
const MAX_VARIANTS = 50;

const SORTS: Record<NoteKind['sort'], string> = {
  failure: 'Failed',
  doubt: 'In doubt',
  remark: 'Remark',
};

export function NotesSection({
  subject: { stored, axes, columns },
  notes,
}: Contents): ReactElement {
  const kinds = notes[0]?.kinds ?? 0;
  const varying = columns.filter(
    ({ name, parameter }) => parameter && axes.some((axis) => axis.name === name),
  );
  const rows = notes.map(({ sort, points, point, note }) => [
    <Amount>{SORTS[sort]}</Amount>,
    points.toLocaleString('en-US'),
    <>
      {shorten(note, MAX_NOTE_CHARACTERS)}
      <p className="quiet">
        {[`At point ${point}`, describeSettings(stored.grid.taskAt(point).point, varying)]
          .filter(Boolean)
          .join(': ')}
      </p>
    </>,
  ]);
  return (
    <Section title="Notes">
      <p className="quiet">
        {kinds === 0
          ? 'No point has failed, and none has a note.'
          : 'A note says why a figure is missing or in doubt. Notes that differ only in their numbers are counted together, and the first is shown.'}
        {kinds > notes.length &&
          ` These are the first ${notes.length} of ${counted(kinds, 'kind')}.`}
      </p>
      {kinds > 0 && <Table label="Notes" head={['Kind', 'Points', 'Note']} rows={rows} />}
    </Section>
  );
}

function valuesOf(axis: VaryingAxis): string {
  const { values } = axis;
  const show = (index: number): string => showSetting(values[index], axis, 6);
  if (values.length <= MAX_VALUES) return values.map((_, index) => show(index)).join('; ');
  return `${show(0)}; ${show(1)}; … ${show(values.length - 1)} (${counted(values.length, 'value')})`;
}

export function ParametersSection({ subject }: Contents): ReactElement {
  const { stored, columns, axes, constants } = subject;
  const { plan, study } = stored.grid;
  const labelOf = (name: string): string => columns.find((one) => one.name === name)?.label ?? name;
  const zips = plan.dimensions
    .filter(({ length }) => length > 1)
    .map(
      (zipped) => `These step together: ${zipped.map(({ column }) => labelOf(column)).join('; ')}.`,
    );
  const { caveat } = study.findings ?? {};
  const rows = columns
    .filter(({ parameter }) => parameter)
    .map((column) => {
      const { name, label, help } = column;
      const axis = axes.find((one) => one.name === name);
      return [
        label,
        axis ? <strong>{valuesOf(axis)}</strong> : showSetting(constants[name], column, 6),
        <span className="quiet">{help}</span>,
      ];
    });
  return (
    <Section title="Assumptions">
      <p className="quiet">
        Every parameter is listed, those left at their defaults too. The values in bold were swept.
      </p>
      <Bullets
        items={[
          ...assumptionsOf(subject),
          ...zips,
          ...(caveat ? [`${caveat.title}: ${caveat.value}. ${caveat.detail}`] : []),
        ]}
      />
      <Table label="Parameters" head={['Parameter', 'Value', 'Meaning']} rows={rows} />
    </Section>
  );
}

/** An input may have a built-in one's name and other contents, so the hash decides. */
function builtInDescription(study: Study, { column, name, hash }: PlanInput): string | undefined {
  const section = study.parameters.find((parameter) => parameter.name === column)?.section;
  const builtIn = study.inputs
    .find((kind) => kind.section === section)
    ?.builtIn()
    .get(name);
  return builtIn?.load().hash === hash ? `Built in. ${builtIn.description}` : undefined;
}

export function InputsSection({ subject: { stored, columns } }: Contents): ReactElement | null {
  const { inputs } = stored.grid.plan;
  if (inputs.length === 0) return null;
  const byName = groupedBy(inputs, ({ column, name }) => JSON.stringify([column, name]));
  const rows = [...byName.values()].map((variants) => {
    const { column, name } = variants[0]!;
    const hidden = variants.length - MAX_VARIANTS;
    const assumed = [...new Set(variants.flatMap((variant) => variant.assumed))];
    return [
      <>
        {name}
        <p className="quiet">{columns.find((one) => one.name === column)?.label}</p>
      </>,
      <>
        {variants.slice(0, MAX_VARIANTS).map(({ hash, variables = {} }, index) => (
          <p key={index}>
            <code>{hash}</code>{' '}
            <span className="quiet">{describeSettings(variables, columns)}</span>
          </p>
        ))}
        {hidden > 0 && <p className="quiet">It has {counted(hidden, 'more variant')}.</p>}
        <p>{builtInDescription(stored.grid.study, variants[0]!)}</p>
        <Bullets className="assumed" items={assumed} />
      </>,
    ];
  });
  return (
    <Section title="Inputs">
      <p className="quiet">
        Each hash is the SHA-256 of the input as softsweep read and stored it, and not of the file
        that it came from. Under it is whatever was assumed in reading it.
      </p>
      <Table label="Inputs" head={['Input', 'Hash, and what was assumed']} rows={rows} />
    </Section>
  );
}
