import { Command } from 'cmdk';
import { ChevronDown } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useState, type ReactElement } from 'react';
import type { Material } from '../../app/asset/schema.ts';
import { MATERIAL_NAMES, materialNamed } from '../../app/objects/materials.ts';
import { DENSITY, formatQuantity } from '../../app/units.ts';

interface Props {
  label: string;
  value: string;
  /** The asset's own, which are listed first. */
  own: Material[];
  onChoose(name: string): void;
}

export const hexOf = ({ color }: Material): string =>
  `#${color
    .map((share) =>
      Math.round(255 * share)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

const holds = (name: string, query: string): number =>
  Number(name.toLowerCase().replaceAll('-', ' ').includes(query.trim().toLowerCase().replaceAll('-', ' ')));

function Choices({ value, own, onChoose }: Omit<Props, 'label'>): ReactElement {
  const palette = MATERIAL_NAMES.filter((name) => own.every((material) => material.name !== name)).map(materialNamed);
  return (
    <Command label="Find a material" defaultValue={value} filter={holds}>
      <div className="field">
        <Command.Input placeholder="Find a material" />
      </div>
      <Command.List className="scroll" label="Materials">
        <Command.Empty className="hint padded">No material has that name.</Command.Empty>
        {Object.entries({ 'In this asset': own, Palette: palette }).map(([heading, materials]) => (
          <Command.Group key={heading} heading={heading}>
            {materials.map((material) => (
              <Command.Item
                key={material.name}
                className="menu-item"
                value={material.name}
                onSelect={() => onChoose(material.name)}
              >
                <span className="swatch" style={{ background: hexOf(material) }} />
                <span className="ellipsis">{material.name}</span>
                <small>{formatQuantity(material.density, DENSITY)}</small>
              </Command.Item>
            ))}
          </Command.Group>
        ))}
      </Command.List>
    </Command>
  );
}

export function MaterialPicker({ label, value, own, onChoose }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  const choose = (name: string): void => {
    setOpen(false);
    onChoose(name);
  };
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger className="field material-name" aria-label={`${label}: ${value}`}>
        <span className="ellipsis">{value}</span>
        <ChevronDown size={13} />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating menu material-picker"
          aria-label="Materials"
          align="end"
          sideOffset={4}
          collisionPadding={8}
        >
          <Choices value={value} own={own} onChoose={choose} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
