// A cohort: what the Vessel workspace asks for, or a preset, under many seeds.
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { PRESET_NAMES, PRESETS, type PresetName } from '../../app/vessels/presets.ts';
import type { Source } from '../batch/sources.ts';
import { SelectField } from '../shell/fields.tsx';
import { FormRow } from '../shell/form.tsx';
import { useAsset, useDocument } from '../store/document.ts';
import { isVessel, requestOfDraft, useDraft } from './draft.ts';

type Cohort = 'targets' | 'edits' | 'free' | PresetName;

const COHORTS: [Cohort, string][] = [
  ['targets', 'The targets in the Vessel workspace'],
  ['edits', 'Edits of the open vessel'],
  ['free', 'Any artery'],
  ...PRESET_NAMES.map((name): [Cohort, string] => [name, PRESETS[name].label]),
];

const useChoice = create<{ cohort: Cohort }>(() => ({ cohort: 'targets' }));

function CohortFields(): ReactElement {
  const { cohort } = useChoice();
  const how =
    cohort === 'edits'
      ? 'Each has the workspace’s targets, tissues, box and strength.'
      : 'Each differs in whatever has no target.';
  return (
    <FormRow name="Cohort" hint={`${how} manifest.csv lists their measures.`}>
      <SelectField
        label="Cohort"
        value={cohort}
        options={COHORTS}
        onCommit={(chosen) => useChoice.setState({ cohort: chosen })}
      />
    </FormRow>
  );
}

export const VESSEL_SOURCES: Source[] = [
  {
    name: 'Vessels',
    subject: 'vessel',
    Fields: CohortFields,
    useWanted() {
      const [{ cohort }, draft, from] = [useChoice(), useDraft(), useAsset()];
      const sources = useDocument((state) => state.sources);
      const request = requestOfDraft(draft, cohort === 'edits');
      if (cohort === 'edits') {
        if (!isVessel(from)) return 'No vessel is open.';
        return draft.tissues.length
          ? { kind: 'vessels', request: { ...request, from }, categories: [], sources }
          : 'Choose a tissue to edit.';
      }
      const conditions =
        cohort === 'targets' ? request.conditions : cohort === 'free' ? {} : PRESETS[cohort].conditions;
      return { kind: 'vessels', request: { ...request, conditions }, categories: [] };
    },
  },
];
