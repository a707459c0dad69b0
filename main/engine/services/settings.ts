import { stat } from 'node:fs/promises';
import { messageOf, UserError } from '../../../app/errors.ts';
import { PROVIDERS, settingsChangeSchema } from '../../../app/settings.ts';
import type { ProviderChoice, Settings, SettingsChange } from '../../../app/settings.ts';
import { validate } from '../../../app/validate.ts';
import { attempt } from '../file-errors.ts';
import { offeredProviders } from '../runtime.ts';
import { changeSettings, readSettings, settingsPath, type ReadSettings } from '../settings-file.ts';
import { createTools } from '../tools.ts';
import { validPath, type Service } from './service.ts';

export interface SettingsContext {
  path: string;
  /** The choices that make sense on this machine. */
  providers: ProviderChoice[];
  /** What a flag or variable has fixed for this launch, whatever the settings say. */
  fixed: { models?: string; provider?: string };
}

export interface SettingsApi {
  settings(): Promise<ReadSettings>;
  settingsContext(): Promise<SettingsContext>;
  /** A models folder is tried first. If it does not load, nothing changes. */
  changeSettings(change: SettingsChange): Promise<Settings>;
}

async function tryModels(folder: string): Promise<void> {
  await attempt(`use ${folder} as the models folder`, async () => {
    if (!(await stat(folder)).isDirectory()) throw new Error('it is a file, not a folder');
  });
  await createTools(folder, 'cpu')
    .objects()
    .catch((error: unknown) => {
      const wanted = 'It needs a folder for each model, as native-models has.';
      throw new UserError(`Cannot use ${folder} as the models folder. ${wanted} ${messageOf(error)}`, { cause: error });
    });
}

export const settingsService: Service<SettingsApi> = () => ({
  settings: () => readSettings(),

  async settingsContext() {
    const offered = ['auto', 'cpu', ...(await offeredProviders().catch(() => []))];
    const { ARTHRON_MODELS, ARTHRON_PROVIDER } = process.env;
    return {
      path: settingsPath(),
      providers: PROVIDERS.filter((provider) => offered.includes(provider)),
      fixed: { models: ARTHRON_MODELS || undefined, provider: ARTHRON_PROVIDER?.trim() || undefined },
    };
  },

  async changeSettings(wanted) {
    const change = validate(settingsChangeSchema, wanted, 'The settings are not valid');
    if (change.opened) change.opened = validPath(change.opened);
    if (change.models) await tryModels((change.models = validPath(change.models)));
    return changeSettings(change);
  },
});
