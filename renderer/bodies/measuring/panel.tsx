import './measuring.css';
import { useEffect, type ReactElement } from 'react';
import { OneOf } from '../../shell/form.tsx';
import { useDocument } from '../../store/document.ts';
import { CompareMode, FitMode, MeasureMode } from './modes.tsx';
import { useMeasuring } from './store.ts';

const MODES = [
  ['measure', 'Values'],
  ['fit', 'Fit'],
  ['compare', 'Compare'],
] as const;
const CONTENTS = { measure: MeasureMode, fit: FitMode, compare: CompareMode };

// What a fit missed is no longer true of another shape.
useDocument.subscribe(({ history }, before) => {
  const reshaped = history.present?.body !== before.history.present?.body;
  if (reshaped && useMeasuring.getState().unmet.length) useMeasuring.setState({ unmet: [] });
});

export default function MeasurePanel(): ReactElement {
  const mode = useMeasuring((state) => state.mode);
  const Contents = CONTENTS[mode];
  useEffect(() => {
    useMeasuring.setState({ showing: true });
    return () => useMeasuring.setState({ showing: false, pointed: undefined });
  }, []);
  return (
    <section className="measuring" aria-label="Measure">
      <OneOf label="Measuring" value={mode} options={MODES} onChange={(to) => useMeasuring.setState({ mode: to })} />
      <Contents />
    </section>
  );
}
