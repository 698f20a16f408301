import { Flex, Table, Text } from '@radix-ui/themes';
import type { Column, Row } from '@softsweep/dashboard/api';
import { type Footnotes, footnotesOf } from '@softsweep/engine/footnotes';
import { splitNote } from '@softsweep/engine/notes';
import type { MouseEvent, ReactElement } from 'react';
import { useCampaigns } from '../campaigns/campaign-picker.tsx';
import { useUrlState } from '../client/use-url-state.ts';
import { PageLink, pointPath } from '../components/point-link.tsx';
import { Quantity } from '../components/quantity.tsx';
import { isNameOf } from './column-names.ts';

interface Sorting {
  readonly keys: readonly string[];
  /** Where the column is among the keys, or -1. */
  readonly place: number;
  readonly order: 'ascending' | 'descending' | undefined;
}

function sortingOf(name: string, sort: string | undefined): Sorting {
  const keys = sort?.split(',') ?? [];
  const place = keys.findIndex((key) => isNameOf(name, key.replace(/^-/, '')));
  const order = place < 0 ? undefined : keys[place]!.startsWith('-') ? 'descending' : 'ascending';
  return { keys, place, order };
}

/** A click sorts by this column alone. With Shift held, the column breaks the ties of those before it. */
function sortAfterClick(name: string, sort: string | undefined, hasShift: boolean): string | null {
  const { keys, place, order } = sortingOf(name, sort);
  const next = order === 'ascending' ? [`-${name}`] : order ? [] : [name];
  const withOthers =
    place < 0 ? [...keys, ...next] : keys.flatMap((key, index) => (index === place ? next : key));
  return (hasShift ? withOthers : next).join(',') || null;
}

function SortHeader({ column: { name, label, help, unit } }: { column: Column }): ReactElement {
  const url = useUrlState();
  const { keys, place, order } = sortingOf(name, url.get('sort'));
  function sort({ shiftKey }: MouseEvent): void {
    url.set((now) => ({ sort: sortAfterClick(name, now.get('sort'), shiftKey), page: null }));
  }
  return (
    <Table.ColumnHeaderCell
      justify={unit === 'text' ? 'start' : 'end'}
      aria-sort={place === 0 ? order : undefined}
    >
      <button
        className="sort"
        title={`${help} Shift-click to sort by this column as well.`.trim()}
        onClick={sort}
      >
        {label}
        <span aria-hidden>
          {order && (order === 'ascending' ? ' ↑' : ' ↓')}
          {order && keys.length > 1 && <sup>{place + 1}</sup>}
        </span>
      </button>
    </Table.ColumnHeaderCell>
  );
}

function NoteList({ doubts, remarks }: Footnotes): ReactElement | null {
  if (doubts.length + remarks.length === 0) return null;
  return (
    <Flex direction="column" gap="1" role="note">
      {doubts.map(([mark, text]) => (
        <Text key={mark} as="p" size="2" className="wrap">
          {mark} {text}
        </Text>
      ))}
      {remarks.map((text) => (
        <Text key={text} as="p" size="2" color="gray" className="wrap">
          {text}
        </Text>
      ))}
    </Flex>
  );
}

export function ResultsTable({
  rows,
  columns,
}: {
  rows: readonly Row[];
  columns: readonly Column[];
}): ReactElement {
  const { data: campaigns = [] } = useCampaigns(rows.map(({ campaign }) => String(campaign)));
  const footnotes = footnotesOf(rows.map(({ note }) => note));
  const hasNotes = footnotes.doubts.length > 0;
  const hasVersions = rows.some((row) => 'modelVersion' in row);
  return (
    <>
      <Table.Root size="1">
        <Table.Header>
          <Table.Row>
            <Table.ColumnHeaderCell>Point</Table.ColumnHeaderCell>
            {columns.map((column) => (
              <SortHeader key={column.name} column={column} />
            ))}
            {hasVersions && <Table.ColumnHeaderCell>Model version</Table.ColumnHeaderCell>}
            {hasNotes && <Table.ColumnHeaderCell>Note</Table.ColumnHeaderCell>}
          </Table.Row>
        </Table.Header>
        <Table.Body>
          {rows.map((row, place) => (
            <Table.Row key={pointPath(row)}>
              <Table.RowHeaderCell className="number">
                <PageLink href={pointPath(row)}>
                  {campaigns.find(({ id }) => id === row.campaign)?.name.slice(0, 30) ??
                    row.campaign}
                  , {row.point}
                </PageLink>
              </Table.RowHeaderCell>
              {columns.map((column) => (
                <Table.Cell key={column.name} justify={column.unit === 'text' ? 'start' : 'end'}>
                  <Quantity value={row[column.name]} column={column} />
                </Table.Cell>
              ))}
              {hasVersions && (
                <Table.Cell>
                  {row.modelVersion}
                  {row.correction && ', since corrected'}
                </Table.Cell>
              )}
              {hasNotes && (
                <Table.Cell title={splitNote(row.note).doubts.join('\n')}>
                  {footnotes.marks[place]}
                </Table.Cell>
              )}
            </Table.Row>
          ))}
        </Table.Body>
      </Table.Root>
      <NoteList {...footnotes} />
    </>
  );
}
