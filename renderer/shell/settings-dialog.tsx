import { useEffect, useState, type ReactElement } from 'react';
import { PROVIDER_NAMES, UNITS } from '../../app/settings.ts';
import type { SettingsContext } from '../../main/engine/api.ts';
import { closeDialog } from '../store/dialogs.ts';
import { host } from '../store/engine.ts';
import { chooseFolder } from '../store/files.ts';
import { typedPath } from '../store/paths.ts';
import { applyPreferences, type Preferences } from '../store/settings-sync.ts';
import { useSettings } from '../store/settings.ts';
import { FormRow, OneOf, useSubmission } from './form.tsx';
import { Modal } from './modal.tsx';

const THEME_OPTIONS = [
  ['system', 'System'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

function useSettingsContext(): SettingsContext | undefined {
  const [context, setContext] = useState<SettingsContext>();
  // Saving would meet the same failure, and report it.
  useEffect(
    () =>
      void host()
        .engine.settingsContext()
        .then(setContext, () => {}),
    [],
  );
  return context;
}

export function SettingsDialog(): ReactElement {
  const stored = useSettings();
  const context = useSettingsContext();
  const [change, setChange] = useState<Partial<Preferences>>({});
  const { busy, error, submit } = useSubmission();
  const { units, theme, provider, models } = { ...stored, ...change };
  const { fixed = {}, providers = ['auto', 'cpu'] as const } = context ?? {};
  const draft = (more: Partial<Preferences>): void => setChange((earlier) => ({ ...earlier, ...more }));

  async function save(): Promise<void> {
    await applyPreferences('models' in change ? { ...change, models: typedPath(models ?? '') || null } : change);
    closeDialog();
  }

  async function browse(): Promise<void> {
    const folder = await chooseFolder();
    if (folder !== null) draft({ models: folder });
  }

  return (
    <Modal
      title="Settings"
      action="Save"
      disabled={busy}
      aside={busy && change.models && <span className="hint">Trying the models…</span>}
      error={error}
      onSubmit={() => submit(save)}
      onCancel={closeDialog}
    >
      <FormRow name="Theme">
        <OneOf first label="Theme" value={theme} options={THEME_OPTIONS} onChange={(theme) => draft({ theme })} />
      </FormRow>
      <FormRow name="Units" hint="For lengths on screen. Exports are always in metres.">
        <OneOf
          label="Units"
          value={units}
          options={UNITS.map((unit) => [unit, unit])}
          onChange={(units) => draft({ units })}
        />
      </FormRow>
      <FormRow
        name="Execution provider"
        hint={
          fixed.provider
            ? `ARTHRON_PROVIDER has chosen "${fixed.provider}" for this launch.`
            : 'Where the models run. If an accelerator fails, the CPU takes over.'
        }
      >
        <OneOf
          label="Execution provider"
          value={provider}
          options={[...new Set([...providers, stored.provider])].map((each) => [each, PROVIDER_NAMES[each]])}
          disabled={Boolean(fixed.provider)}
          onChange={(provider) => draft({ provider })}
        />
      </FormRow>
      <FormRow
        name="Models folder"
        hint={
          fixed.models
            ? '--models or ARTHRON_MODELS has chosen it for this launch.'
            : 'Leave it empty for the models that come with Arthron.'
        }
      >
        <div className="beside">
          <label className="field">
            <input
              aria-label="Models folder"
              placeholder="Built-in models"
              spellCheck={false}
              disabled={Boolean(fixed.models)}
              value={fixed.models ?? models ?? ''}
              onChange={(event) => draft({ models: event.target.value })}
            />
          </label>
          <button type="button" className="button" disabled={Boolean(fixed.models)} onClick={() => void browse()}>
            Browse…
          </button>
        </div>
      </FormRow>
      <FormRow name="Stored in">
        <p className="path hint">{context?.path}</p>
      </FormRow>
    </Modal>
  );
}
