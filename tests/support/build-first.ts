import { bundleIfStale } from '../../build/bundle.ts';

export default async function buildFirst(): Promise<void> {
  await bundleIfStale('page');
  await bundleIfStale('programs');
}
