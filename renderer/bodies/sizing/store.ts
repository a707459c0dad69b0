// The guides, and what the panel is showing.
import { create } from 'zustand';
import { messageOf } from '../../../app/errors.ts';
import { checkedGuide } from '../../../app/sizing/chart.ts';
import { writeGuide, type GuideFormat } from '../../../app/sizing/guide-files.ts';
import { freeName, slugOf, type Guide } from '../../../app/sizing/guide.ts';
import {
  allGuides,
  EMPTY_LIBRARY,
  withFreeIds,
  type Library,
  type LibraryChange,
} from '../../../app/sizing/library.ts';
import { CHEST } from '../../../app/sizing/measures.ts';
import { widgetSnippet } from '../../../app/sizing/snippet.ts';
import { download } from '../../shell/download.ts';
import { host } from '../../store/engine.ts';
import { chooseFile } from '../../store/files.ts';
import { attempt, notify } from '../../store/notices.ts';
import { useForm } from '../predicting/prediction-store.ts';

export type Subject = 'body' | 'person' | 'population';

interface SizingState {
  library: Library;
  /** Why the stored guides cannot be read. */
  error?: string;
  guideId?: string;
  subject?: Subject;
  /** The guide in the editor, and what its import had to assume. One with no ID is new. */
  editing?: { guide: Guide; warnings: string[] };
  dialog?: 'rules' | 'export';
}

export const useSizing = create<SizingState>(() => ({ library: EMPTY_LIBRARY }));

export const closeDialog = (): void => useSizing.setState({ editing: undefined, dialog: undefined });

export const loadLibrary = (): Promise<void> =>
  host()
    .engine.sizeGuides()
    .then(
      (library) => useSizing.setState({ library, error: undefined }),
      (error: unknown) => useSizing.setState({ error: messageOf(error) }),
    );

export async function changeLibrary(change: LibraryChange): Promise<void> {
  const library = await host().engine.changeSizeGuides(change);
  useSizing.setState(({ guideId }) => ({ library, error: undefined, guideId: change.save?.[0]?.id ?? guideId }));
  closeDialog();
}

export async function saveGuide(guide: Guide): Promise<void> {
  const taken = allGuides(useSizing.getState().library).map(({ id }) => id);
  const id = guide.id || freeName(slugOf(guide.name) || 'guide', taken);
  await changeLibrary({ save: [checkedGuide({ ...guide, id }, 'Not saved')] });
}

export const editGuide = (guide: Guide, warnings: string[] = []): void =>
  useSizing.setState({ editing: { guide, warnings } });

export const newGuide = (unit: 'cm' | 'in'): void =>
  editGuide({
    id: '',
    name: 'New guide',
    gender: 'unisex',
    howTo: {},
    columns: [{ key: 'chest', label: 'Chest', measure: CHEST, unit }],
    rows: ['S', 'M', 'L'].map((label) => ({ label, cells: {} })),
  });

const GUIDE_FILES = { name: 'Size Guides', title: 'Import a size guide', extensions: ['csv', 'tsv', 'txt', 'json'] };

/** A single guide opens in the editor, where its columns can be checked before it is stored. */
export async function importGuides(): Promise<void> {
  const path = await chooseFile(GUIDE_FILES);
  if (path === null) return;
  await attempt('Guide not imported', async () => {
    const { warnings, ...read } = await host().engine.readSizeGuides(path);
    const { guides, rules } = withFreeIds(await host().engine.sizeGuides(), read);
    if (guides.length === 1 && !rules.length) return editGuide(guides[0], warnings);
    await changeLibrary({ save: guides, addRules: rules });
    notify({
      tone: warnings.length ? 'warning' : 'done',
      title: 'Imported',
      lines: [guides.map(({ name }) => name).join(', '), ...warnings],
    });
  });
}

export function exportGuide(guide: Guide, format: GuideFormat): void {
  const { text, warnings } = writeGuide(guide, format, useSizing.getState().library);
  download(`${slugOf(guide.id) || 'guide'}.${format === 'csv' ? 'csv' : 'json'}`, text);
  if (warnings.length) notify({ tone: 'warning', title: 'About the export', lines: warnings });
}

/** It predicts for the build and region that the panel has. */
export async function exportWidget(guides: Guide[]): Promise<void> {
  const [script, tables] = await Promise.all([host().engine.sizeWidgetScript(), host().engine.dimensionTables()]);
  download('size-widget.html', widgetSnippet(script, tables, useSizing.getState().library, guides, useForm.getState()));
}
