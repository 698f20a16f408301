import { Link } from '@radix-ui/themes';
import type { Column, Row } from '@softsweep/dashboard/api';
import { showSetting } from '@softsweep/engine/display';
import NextLink from 'next/link';
import type { ReactElement, ReactNode } from 'react';

export function pointPath({ campaign, point }: Row): string {
  return `/campaigns/${campaign}/points/${point}`;
}

/** `day, N = 10⁸, C = 5,000`: a label's symbol where it has one, and a name by itself. */
export function describeValues(values: Row, columns: readonly Column[]): string {
  return columns
    .filter(({ name }) => name in values)
    .map(({ name, label, unit, written }) =>
      unit === 'text' && values[name] !== 'none'
        ? values[name]
        : `${label.split(', ').at(-1)} = ${showSetting(values[name], { unit, written })}`,
    )
    .join(', ');
}

export function PageLink({ href, children }: { href: string; children: ReactNode }): ReactElement {
  return (
    <Link asChild underline="always" className="wrap">
      <NextLink href={href} prefetch={false}>
        {children}
      </NextLink>
    </Link>
  );
}
