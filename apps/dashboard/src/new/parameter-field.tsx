import { Button, DropdownMenu, Flex, Grid, Text, TextField } from '@radix-ui/themes';
import type { InputKind, InputListing, Parameter } from '@softsweep/dashboard/api';
import { itemText, thousandsWarning } from '@softsweep/engine/lists';
import { type ReactElement, useId, useState } from 'react';
import { useApi } from '../client/api.ts';
import { Notice } from '../components/notices.tsx';
import { Picker } from '../components/picker.tsx';
import { TextInput } from '../components/text-input.tsx';
import { UploadDialog } from '../inputs/upload-dialog.tsx';
import { type Range, type Setting, splitValues } from './spec-text.ts';

const UNIT_HINTS: Partial<Record<Parameter['kind'], string>> = {
  duration: 'With a unit: s, min, h, d or y.',
  rate: 'Such as 1e-8/year or 0.001 FIT.',
};
const SPACINGS = ['log', 'linear'].map((value) => ({ value, label: value }));

interface FieldProps {
  readonly parameter: Parameter;
  readonly setting: Setting;
  readonly onChange: (setting: Setting) => void;
  readonly error: string | undefined;
  /** For an input: its kind, and the names that the spec defines. */
  readonly kind: InputKind | undefined;
  readonly defined: readonly string[];
}

function RangeInputs({
  label,
  range,
  onChange,
}: {
  label: string;
  range: Range;
  onChange: (range: Range) => void;
}): ReactElement {
  return (
    <Grid columns="1fr 1fr 64px auto" gap="2" role="group" aria-label={label}>
      {(['from', 'to', 'points'] as const).map((part) => (
        <TextInput
          key={part}
          label={part[0]!.toUpperCase() + part.slice(1)}
          value={range[part]}
          onChange={({ target }) => onChange({ ...range, [part]: target.value.trim() })}
        />
      ))}
      <Picker
        label="Spacing"
        value={range.spacing}
        choices={SPACINGS}
        onChange={(spacing) => onChange({ ...range, spacing })}
      />
    </Grid>
  );
}

function NameMenu({
  label,
  names,
  values,
  onChange,
}: {
  label: string;
  names: readonly string[];
  values: readonly string[];
  onChange: (values: string[]) => void;
}): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger>
        <Button size="1" variant="ghost" aria-label={`Choose values of ${label}`}>
          Choose <DropdownMenu.TriggerIcon />
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content size="1">
        {names.map((name) => (
          <DropdownMenu.CheckboxItem
            key={name}
            checked={values.includes(name)}
            onSelect={(event) => event.preventDefault()}
            onCheckedChange={(isOn) =>
              onChange(isOn ? [...values, name] : values.filter((value) => value !== name))
            }
          >
            {name}
          </DropdownMenu.CheckboxItem>
        ))}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

export function ParameterField({
  parameter,
  setting,
  onChange,
  error,
  kind,
  defined,
}: FieldProps): ReactElement {
  const id = useId();
  const { data: listings = [] } = useApi<InputListing[]>(kind ? `/${kind.section}` : null);
  const values = 'values' in setting ? setting.values : [];
  // What was typed stays as typed, trailing comma and all, while it still means what the spec says.
  const [typed, setTyped] = useState('');
  const text = splitValues(typed).join() === values.join() ? typed : values.join(', ');
  const typedName = (name: string): string =>
    itemText({ text: name, isQuoted: parameter.isVariable === true });
  const names = [
    ...new Set([
      ...defined,
      ...(kind?.groups ?? []),
      ...listings.map(({ name }) => name),
      ...(parameter.words ?? []),
    ]),
  ].map(typedName);
  const isNumeric = !kind && parameter.kind !== 'choice';
  const followsVariable = values.some((value) => value.startsWith('$'));
  // The spec gets a space after each comma, so only the form can see this slip.
  const warning = isNumeric && 'values' in setting ? thousandsWarning(text) : undefined;

  function toggleRange(): void {
    if ('range' in setting)
      return onChange({
        values: [...new Set([setting.range.from, setting.range.to])].filter(Boolean),
      });
    const [from = parameter.default, to = from] = [values[0], values.at(-1)];
    onChange({
      range: { from, to, points: '5', spacing: Number.parseFloat(from) > 0 ? 'log' : 'linear' },
    });
  }

  return (
    <Flex direction="column" gap="1" minWidth="0">
      <Flex justify="between" align="center" gap="2" minHeight="24px">
        <Text as="label" htmlFor={id} size="2" weight="medium">
          {parameter.label}
        </Text>
        <Flex gap="3" align="center" pr="1">
          {kind?.fileOptions && (
            <UploadDialog
              kind={kind}
              size="1"
              onSaved={(name) => onChange({ values: [...new Set([...values, typedName(name)])] })}
            />
          )}
          {isNumeric ? (
            <Button
              size="1"
              variant="ghost"
              aria-label={`Give ${parameter.label} as a ${'range' in setting ? 'list' : 'range'}`}
              disabled={followsVariable}
              onClick={toggleRange}
            >
              {'range' in setting ? 'List' : 'Range'}
            </Button>
          ) : (
            <NameMenu
              label={parameter.label}
              names={names}
              values={values}
              onChange={(chosen) => onChange({ values: chosen })}
            />
          )}
        </Flex>
      </Flex>
      {'range' in setting ? (
        <RangeInputs
          label={parameter.label}
          range={setting.range}
          onChange={(range) => onChange({ range })}
        />
      ) : (
        <TextField.Root
          id={id}
          value={text}
          placeholder={parameter.default}
          color={error ? 'red' : undefined}
          aria-invalid={error !== undefined}
          aria-describedby={`${id}-note`}
          onChange={({ target }) => {
            setTyped(target.value);
            onChange({ values: splitValues(target.value) });
          }}
        />
      )}
      <Text
        id={`${id}-note`}
        size="1"
        color={error ? 'red' : 'gray'}
        role={error ? 'alert' : undefined}
        className="wrap"
      >
        {error ?? `${parameter.help} ${UNIT_HINTS[parameter.kind] ?? ''}`}
      </Text>
      {warning && !error && <Notice color="amber">{warning}</Notice>}
    </Flex>
  );
}
