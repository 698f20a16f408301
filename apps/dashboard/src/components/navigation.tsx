'use client';

import { Button, TabNav } from '@radix-ui/themes';
import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useTheme } from 'next-themes';
import type { ReactElement } from 'react';

const PAGES = [
  ['/', 'Campaigns'],
  ['/new', 'New'],
  ['/explore', 'Explore'],
  ['/compare', 'Compare'],
  ['/workloads', 'Workloads'],
] as const;

export function Navigation(): ReactElement {
  const pathname = usePathname();
  const { resolvedTheme, setTheme } = useTheme();
  const here = pathname.startsWith('/campaigns') ? '/' : pathname;
  return (
    <header className="top">
      <Link href="/" className="brand">
        softsweep
      </Link>
      <TabNav.Root aria-label="Pages" className="pages">
        {PAGES.map(([href, title]) => (
          <TabNav.Link key={href} asChild active={href === here}>
            <Link href={href}>{title}</Link>
          </TabNav.Link>
        ))}
      </TabNav.Root>
      <Button
        variant="ghost"
        color="gray"
        onClick={() => setTheme(resolvedTheme === 'dark' ? 'light' : 'dark')}
      >
        <span className="when-light">Dark theme</span>
        <span className="when-dark">Light theme</span>
      </Button>
    </header>
  );
}
