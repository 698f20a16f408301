'use client';

import type { ReactElement } from 'react';
import { Notice } from '../components/notices.tsx';

export default function PageError({ error }: { error: Error }): ReactElement {
  return (
    <Notice color="red">
      This page could not be drawn ({error.message}). Your results are safe; reload it, or go back.
    </Notice>
  );
}
