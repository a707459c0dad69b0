import './batch.css';
import type { ReactElement } from 'react';
import { BatchForm } from './batch-form.tsx';
import { BatchProgress } from './batch-progress.tsx';
import { useBatch } from './batch-store.ts';

export function BatchDialog(): ReactElement {
  const { run } = useBatch();
  return run ? <BatchProgress run={run} /> : <BatchForm />;
}
