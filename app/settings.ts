// What the studio remembers between launches. main/engine/settings-file.ts stores it.
import { z } from 'zod';

export const UNITS = ['mm', 'cm', 'm', 'in'] as const;
export const THEMES = ['system', 'light', 'dark'] as const;
export const PROVIDERS = ['auto', 'cpu', 'cuda', 'dml', 'coreml'] as const;
export const MOST_RECENT = 10;

export const PROVIDER_NAMES: Record<ProviderChoice, string> = {
  auto: 'Automatic',
  cpu: 'CPU',
  cuda: 'CUDA',
  dml: 'DirectML',
  coreml: 'CoreML',
};

export const settingsSchema = z.object({
  units: z.enum(UNITS),
  theme: z.enum(THEMES),
  provider: z.enum(PROVIDERS),
  /** A folder of the user's own models, or null for the bundled ones. */
  models: z.string().min(1).nullable(),
  /** Panel sizes, overlay switches and the like, by a name of their owner's choosing. */
  layout: z.record(z.string(), z.json()),
  /** The files opened or saved last, newest first. */
  recent: z.array(z.string().min(1)),
});

export type Settings = z.infer<typeof settingsSchema>;
export type ProviderChoice = (typeof PROVIDERS)[number];
export type LayoutValue = Settings['layout'][string];

export const DEFAULT_SETTINGS: Settings = {
  units: 'mm',
  theme: 'system',
  provider: 'auto',
  models: null,
  layout: {},
  recent: [],
};

/** `layout` is merged key by key, so that two windows keep each other's. */
export const settingsChangeSchema = settingsSchema.partial().extend({
  /** Goes to the head of `recent`. */
  opened: z.string().min(1).optional(),
});

export type SettingsChange = z.infer<typeof settingsChangeSchema>;

export function withChange(settings: Settings, { opened, layout, ...change }: SettingsChange): Settings {
  const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
  const next = { ...settings, ...given, layout: { ...settings.layout, ...layout } };
  return opened ? { ...next, recent: [...new Set([opened, ...next.recent])].slice(0, MOST_RECENT) } : next;
}
