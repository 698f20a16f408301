import type { ReactElement } from 'react';
import { Empty } from '../components/notices.tsx';
import { PageHeading } from '../components/section.tsx';

export default function NotFound(): ReactElement {
  return (
    <>
      <PageHeading title="No such page" />
      <Empty>Choose one of the pages above.</Empty>
    </>
  );
}
