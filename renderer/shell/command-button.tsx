import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CommandId } from '../../app/commands.ts';
import { runCommand, useCommand } from './actions.ts';

interface Props {
  id: CommandId;
  icon?: LucideIcon;
  look?: 'quiet' | 'plain' | 'primary';
  /** The tooltip, where the command's label does not say enough. */
  hint?: string;
  children?: string;
}

export function CommandButton({ id, icon: Icon, look = 'quiet', hint, children }: Props): ReactElement {
  const { label, shortcut, available, checked } = useCommand(id);
  return (
    <button
      className={`button ${look} ${children ? '' : 'icon'}`}
      aria-label={children ?? label}
      aria-pressed={checked}
      title={`${hint ?? label}${shortcut && ` (${shortcut})`}`}
      disabled={!available}
      onClick={() => runCommand(id)}
    >
      {Icon && <Icon size={15} />}
      {children}
    </button>
  );
}
