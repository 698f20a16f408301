'use client';

import { Box, Badge, Flex, Grid, SegmentedControl, Table, Text } from '@radix-ui/themes';
import type { Input, InputKind, InputListing, Study } from '@softsweep/dashboard/api';
import type { ReactElement } from 'react';
import { call, useApi, withQuery } from '../client/api.ts';
import { useAction } from '../client/use-action.ts';
import { useUrlState } from '../client/use-url-state.ts';
import { ConfirmDelete } from '../components/confirm-delete.tsx';
import { LinkButton } from '../components/link-button.tsx';
import { ErrorNotice, Loaded } from '../components/notices.tsx';
import { Quantity } from '../components/quantity.tsx';
import { PageHeading, Section } from '../components/section.tsx';
import { InputDetails } from './input-details.tsx';
import { UploadDialog } from './upload-dialog.tsx';

function Listing({
  kind,
  listings,
  selected,
}: {
  kind: InputKind;
  listings: readonly InputListing[];
  selected: InputListing;
}): ReactElement {
  const url = useUrlState();
  const columns = kind.summaryColumns.slice(0, 2);
  return (
    <Table.Root size="1" variant="surface">
      <Table.Header>
        <Table.Row>
          <Table.ColumnHeaderCell>Name</Table.ColumnHeaderCell>
          {columns.map(({ label }) => (
            <Table.ColumnHeaderCell key={label} justify="end">
              {label}
            </Table.ColumnHeaderCell>
          ))}
        </Table.Row>
      </Table.Header>
      <Table.Body>
        {listings.map(({ name, origin, summary }) => (
          <Table.Row key={name} className={name === selected.name ? 'selected' : undefined}>
            <Table.RowHeaderCell>
              <button
                className="sort link wrap"
                aria-current={name === selected.name}
                onClick={() => url.set({ name })}
              >
                {name}
              </button>{' '}
              {origin === 'stored' && <Badge highContrast>stored</Badge>}
            </Table.RowHeaderCell>
            {columns.map(({ name: figure, unit }) => (
              <Table.Cell key={figure} justify="end">
                <Quantity value={summary[figure]} column={{ unit }} />
              </Table.Cell>
            ))}
          </Table.Row>
        ))}
      </Table.Body>
    </Table.Root>
  );
}

function Details({
  kind,
  study,
  listing,
  onDeleted,
}: {
  kind: InputKind;
  study: Study;
  listing: InputListing;
  onDeleted: () => Promise<unknown>;
}): ReactElement {
  const path = `/${kind.section}/${encodeURIComponent(listing.name)}`;
  const deleting = useAction();
  const parameter = study.parameters.find(({ section }) => section === kind.section)!;
  const spec = `name: ${JSON.stringify(listing.name)}\nstudy: ${study.name}\nparameters:\n  ${parameter.name}: ${listing.name}\n`;
  const tools = (
    <Flex gap="2">
      <LinkButton href={withQuery('/new', { spec })}>Use in a campaign</LinkButton>
      {listing.origin === 'stored' && (
        <ConfirmDelete
          name={listing.name}
          consequence="Campaigns that used it keep their own copy."
          onConfirm={() => deleting.run(() => call(path, { method: 'DELETE' }).then(onDeleted))}
        />
      )}
    </Flex>
  );
  return (
    <Section title={listing.name} tools={tools}>
      <ErrorNotice error={deleting.error} />
      {listing.origin === 'built-in' && (
        <Text size="2" color="gray">
          Built in. {listing.description}
        </Text>
      )}
      <Loaded from={useApi<Input>(path)}>
        {(input) => <InputDetails kind={kind} name={listing.name} input={input} />}
      </Loaded>
    </Section>
  );
}

function Inputs({ kind, study }: { kind: InputKind; study: Study }): ReactElement {
  const url = useUrlState();
  const all = useApi<InputListing[]>(`/${kind.section}`);
  return (
    <Loaded from={all}>
      {(listings) => {
        const selected = listings.find(({ name }) => name === url.get('name')) ?? listings[0]!;
        return (
          <Grid
            columns={{ initial: 'minmax(0, 1fr)', md: 'minmax(0, 1fr) 380px' }}
            gap="4"
            align="start"
          >
            <div className="sticky">
              <Details kind={kind} study={study} listing={selected} onDeleted={all.mutate} />
            </div>
            <Listing kind={kind} listings={listings} selected={selected} />
          </Grid>
        );
      }}
    </Loaded>
  );
}

export function InputsPage(): ReactElement {
  const url = useUrlState();
  return (
    <Loaded from={useApi<Study[]>('/studies')}>
      {(studies) => {
        const taken = studies.flatMap((study) =>
          study.inputs
            .filter(({ summaryColumns }) => summaryColumns.length > 0)
            .map((kind) => ({ kind, study })),
        );
        // Several studies may take one kind.
        const kinds = taken.filter(
          (one) => one === taken.find(({ kind }) => kind.section === one.kind.section),
        );
        const { kind, study } =
          kinds.find((one) => one.kind.section === url.get('kind')) ?? kinds[0]!;
        const switcher = kinds.length > 1 && (
          <Box overflowX="auto" maxWidth="100%">
            <SegmentedControl.Root
              aria-label="Kind of input"
              value={kind.section}
              onValueChange={(section) => url.set({ kind: section, name: null })}
            >
              {kinds.map(({ kind: { section } }) => (
                <SegmentedControl.Item key={section} value={section}>
                  {section[0]!.toUpperCase() + section.slice(1)}
                </SegmentedControl.Item>
              ))}
            </SegmentedControl.Root>
          </Box>
        );
        return (
          <>
            <PageHeading title="Workloads" detail={switcher}>
              {kind.fileOptions && (
                <UploadDialog kind={kind} onSaved={(name) => url.set({ name })} />
              )}
            </PageHeading>
            <Inputs key={kind.section} kind={kind} study={study} />
          </>
        );
      }}
    </Loaded>
  );
}
