import { Table, Text } from '@radix-ui/themes';
import type { Metric, Row } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { Quantity } from '../components/quantity.tsx';

/** Of the normal distribution, for a 95 % interval. */
const Z_95 = 1.959964;

function numberIn(row: Row, name: string | undefined): number | null {
  const value = row[name ?? ''] ?? null;
  return value === null ? null : Number(value);
}

/** A reference value, and beside it every other method's estimate of it. */
export function MethodsTable({
  row,
  reference,
  estimates,
}: {
  row: Row;
  reference: Metric;
  estimates: readonly Metric[];
}): ReactElement {
  const exact = numberIn(row, reference.name)!;
  const methods = [reference, ...estimates].map((metric) => ({
    metric,
    value: numberIn(row, metric.name)!,
    stdError: numberIn(row, metric.stdError),
  }));
  const longest = Math.max(...methods.map(({ value }) => value));
  return (
    <Table.Root size="1" layout="fixed">
      <Table.Header>
        <Table.Row>
          <Table.ColumnHeaderCell>Method</Table.ColumnHeaderCell>
          <Table.ColumnHeaderCell justify="end">Value</Table.ColumnHeaderCell>
          <Table.ColumnHeaderCell justify="end">Difference</Table.ColumnHeaderCell>
          <Table.ColumnHeaderCell className="wide-only" width="40%">
            To scale
          </Table.ColumnHeaderCell>
        </Table.Row>
      </Table.Header>
      <Table.Body>
        {methods.map(({ metric, value, stdError }) => (
          <Table.Row key={metric.name} align="center">
            <Table.RowHeaderCell title={metric.help}>
              {metric === reference ? <strong>{metric.label}</strong> : metric.label}
            </Table.RowHeaderCell>
            <Table.Cell justify="end">
              <Quantity value={value} column={metric} digits={5} />
              {stdError !== null && stdError > 0 && (
                <Text as="div" size="1" color="gray">
                  95 % interval:{' '}
                  <Quantity
                    value={Math.max(0, value - Z_95 * stdError)}
                    column={metric}
                    digits={5}
                  />{' '}
                  to <Quantity value={value + Z_95 * stdError} column={metric} digits={5} />
                </Text>
              )}
            </Table.Cell>
            <Table.Cell justify="end">
              {metric !== reference && (
                <Quantity
                  value={value === exact ? 0 : value / exact - 1}
                  column={{ unit: 'error' }}
                />
              )}
            </Table.Cell>
            <Table.Cell className="wide-only">
              <div
                className="bar"
                data-reference={metric === reference}
                style={{ width: `${value === longest ? 100 : (100 * value) / longest}%` }}
              />
            </Table.Cell>
          </Table.Row>
        ))}
      </Table.Body>
    </Table.Root>
  );
}
