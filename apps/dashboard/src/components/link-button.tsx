import { Button } from '@radix-ui/themes';
import Link from 'next/link';
import type { ReactElement, ReactNode } from 'react';

export function LinkButton({
  href,
  children,
}: {
  href: string;
  children: ReactNode;
}): ReactElement {
  return (
    <Button asChild variant="soft" highContrast>
      <Link href={href} prefetch={false}>
        {children}
      </Link>
    </Button>
  );
}
