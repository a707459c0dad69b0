// What a command does, and when it can be used.
import type { StoreApi } from 'zustand';
import type { Choice } from '../../app/commands.ts';
import { assetOf, useDocument } from './document.ts';
import { useModels } from './engine.ts';

/** A fact about a store, which can be read and watched. */
export interface Condition {
  holds(): boolean;
  subscribe(listener: () => void): () => void;
}

export interface Action {
  run(choice?: string): unknown;
  needs?: Condition[];
  /** For a command that switches something on and off. */
  checked?: Condition;
  /** For a command that acts on one of a list. `run` is given that one's value. */
  choices?: { list(): Choice[]; subscribe: Condition['subscribe'] };
}

export type Actions<Table extends readonly { id: string }[]> = Record<Table[number]['id'], Action>;

export const when = <State>(store: StoreApi<State>, test: (state: State) => boolean): Condition => ({
  holds: () => test(store.getState()),
  subscribe: (listener) => store.subscribe(listener),
});

/** A command that acts on one of a store's list, and is unavailable while that is empty. */
export const choosing = <State>(
  store: StoreApi<State>,
  list: (state: State) => Choice[],
  run: (value: string) => unknown,
): Action => ({
  run: (choice) => choice !== undefined && run(choice),
  needs: [when(store, (state) => list(state).length > 0)],
  choices: { list: () => list(store.getState()), subscribe: (listener) => store.subscribe(listener) },
});

export const hasDocument = when(useDocument, (state) => assetOf(state) !== null);
export const hasModels = when(useModels, ({ info }) => info !== null);
