import { bundleIfStale } from '../../build/bundle.ts';
import { hasDisplay, installedElectron } from '../../build/electron-binary.ts';

export default async function buildFirst(): Promise<void> {
  await bundleIfStale('page');
  if (hasDisplay() && installedElectron()) await bundleIfStale('programs');
}
