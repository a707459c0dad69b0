import { bundleIfStale } from '../../build/bundle.ts';

export default async function buildFirst(): Promise<void> {
  const { NODE_ENV } = process.env;
  await bundleIfStale('page');
  await bundleIfStale('programs');
  // Building sets it, and the tests that follow would inherit it.
  if (NODE_ENV) process.env.NODE_ENV = NODE_ENV;
}
