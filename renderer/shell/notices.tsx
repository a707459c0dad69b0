import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../store/notices.ts';

const ICONS = { done: CircleCheck, warning: TriangleAlert, error: CircleAlert };

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices">
      {notices.map(({ tone, title, lines }) => {
        const Icon = ICONS[tone];
        return (
          <div key={title} className={`floating notice ${tone}`} role={tone === 'done' ? 'status' : 'alert'}>
            <Icon size={16} />
            <div className="scroll">
              <strong>{title}</strong>
              {lines.map((line, i) => (
                <p key={i}>{line}</p>
              ))}
            </div>
            <button className="button quiet icon" aria-label="Dismiss" onClick={() => dismiss(title)}>
              <X size={14} />
            </button>
          </div>
        );
      })}
    </div>
  );
}
