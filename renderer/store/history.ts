// Documents are immutable and share whatever an edit left alone, so a step simply keeps the whole earlier value.

export interface Step<Value> {
  /** What was done, as in "Undo Resize door_1". */
  label: string;
  value: Value;
}

export interface History<Value> {
  present: Value;
  /** In both lists, the nearest step is last. */
  past: Step<Value>[];
  future: Step<Value>[];
}

export const startHistory = <Value>(present: Value): History<Value> => ({ present, past: [], future: [] });

export function record<Value>(history: History<Value>, label: string, next: Value): History<Value> {
  if (next === history.present) return history;
  return { present: next, past: [...history.past, { label, value: history.present }], future: [] };
}

export function stepBack<Value>(history: History<Value>): History<Value> {
  const step = history.past.at(-1);
  if (!step) return history;
  const future = [...history.future, { label: step.label, value: history.present }];
  return { present: step.value, past: history.past.slice(0, -1), future };
}

export function stepForward<Value>(history: History<Value>): History<Value> {
  const step = history.future.at(-1);
  if (!step) return history;
  const past = [...history.past, { label: step.label, value: history.present }];
  return { present: step.value, past, future: history.future.slice(0, -1) };
}
