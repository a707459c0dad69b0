import './volumes.css';
import { Eye, EyeOff } from 'lucide-react';
import type { ReactElement } from 'react';
import { cssColor, opacityOf, type Layer, type Opacities } from './layers.ts';

interface Props {
  /** `detail` is shown after the name: a volume or a mass, say. */
  layers: (Pick<Layer, 'name' | 'color'> & { detail?: string })[];
  opacities: Opacities;
  onChange(opacities: Opacities): void;
}

export function LayerList({ layers, opacities, onChange }: Props): ReactElement {
  return (
    <ul className="layer-list" aria-label="Layers">
      {layers.map(({ name, color, detail }) => {
        const opacity = opacityOf(opacities, name);
        const set = (value: number): void => onChange({ ...opacities, [name]: value });
        return (
          <li key={name}>
            <span className="label-swatch" style={{ background: cssColor(color) }} />
            <span className="ellipsis layer-name" title={name}>
              {name}
            </span>
            <span className="hint">{detail}</span>
            <input
              type="range"
              aria-label={`Opacity of ${name}`}
              title={`Opacity: ${Math.round(100 * opacity)}%`}
              min={0}
              max={1}
              step={0.05}
              value={opacity}
              onChange={(event) => set(event.target.valueAsNumber)}
            />
            <button
              className="button quiet icon"
              aria-label={`${opacity ? 'Hide' : 'Show'} ${name}`}
              onClick={() => set(opacity ? 0 : 1)}
            >
              {opacity ? <Eye size={14} /> : <EyeOff size={14} />}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
