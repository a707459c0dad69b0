// What the engine makes of the sheet, and how that is shown.
import { useEffect, useState, type CSSProperties, type ReactElement } from 'react';
import { messageOf } from '../../../app/errors.ts';
import { heightOf, widthOf, type Area } from '../../../app/objects/picture/grey.ts';
import type { Drawing } from '../../../app/objects/request.ts';
import { SILHOUETTE_CELLS } from '../../../app/objects/silhouette.ts';
import { tallyOf } from '../../../app/objects/sketch.ts';
import type { DrawingReading, SilhouetteReading } from '../../../main/engine/api.ts';
import { host } from '../../store/engine.ts';
import { isBlank, pngOf, type Sheet } from './sheet.ts';
import { percent } from './sketch-pad.tsx';

export type PictureKind = 'drawing' | 'silhouette';
export type Reading = DrawingReading | SilhouetteReading;

/** Long enough to pass over a run of undos. */
const PAUSE_MS = 120;

/** Empty while the sheet is blank or being read. */
export function useReading(kind: PictureKind, sheet: Sheet): { reading?: Reading; failure?: string } {
  const [outcome, setOutcome] = useState<{ sheet: Sheet; reading?: Reading; failure?: string }>();
  useEffect(() => {
    if (isBlank(sheet)) return;
    let wanted = true;
    const timer = setTimeout(() => {
      const { engine } = host();
      (kind === 'drawing' ? engine.readDrawing(pngOf(sheet)) : engine.readSilhouette(pngOf(sheet))).then(
        (reading) => wanted && setOutcome({ sheet, reading }),
        (error: unknown) => wanted && setOutcome({ sheet, failure: messageOf(error) }),
      );
    }, PAUSE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [kind, sheet]);
  return outcome?.sheet === sheet ? outcome : {};
}

const placed = (area: Area): CSSProperties => ({
  left: percent(area.left),
  top: percent(area.top),
  width: percent(widthOf(area)),
  height: percent(heightOf(area)),
});

export function ReadingOverlay({ reading }: { reading: Reading }): ReactElement {
  if ('silhouette' in reading)
    return (
      <div
        className="read cells"
        style={{ ...placed(reading.crop), gridTemplateColumns: `repeat(${SILHOUETTE_CELLS}, 1fr)` }}
      >
        {reading.silhouette.map((covered, cell) => (
          <i key={cell} style={{ opacity: covered }} />
        ))}
      </div>
    );
  return (
    <div className="read" style={placed(reading.crop)}>
      {reading.drawing.fronts.map(({ label, front: [left, right, bottom, top] }, i) => (
        <span key={i} className={`front ${label}`} style={placed({ left, right, top: 1 - top, bottom: 1 - bottom })}>
          <b>{label}</b>
        </span>
      ))}
    </div>
  );
}

export function Tallies({ drawing }: { drawing: Drawing }): ReactElement {
  return (
    <>
      {['door', 'drawer'].map((label) => {
        const count = tallyOf(drawing.fronts, label);
        return (
          <strong key={label} className={`tally ${label}`}>
            {`${count} ${label}${count === 1 ? '' : 's'} `}
          </strong>
        );
      })}
    </>
  );
}
