import { CircleAlert, CircleCheck, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { dismiss, useNotices, type Notice } from '../store/notices.ts';
import { cancelReading, useReading } from '../store/opening.ts';

const ICONS = { done: CircleCheck, warning: TriangleAlert, error: CircleAlert };
/** More lines than this are a list, which can be opened out. */
const FEW = 3;

function NoticeCard({ tone, title, lines }: Notice): ReactElement {
  const [expanded, setExpanded] = useState(false);
  const [Icon, many] = [ICONS[tone], lines.length > FEW];
  return (
    <div className={`floating notice ${tone}`} role={tone === 'done' ? 'status' : 'alert'}>
      <Icon size={16} />
      <div>
        <strong>{title}</strong>
        <div className={`scroll lines ${many ? 'many' : ''} ${expanded ? 'expanded' : ''}`} tabIndex={0}>
          {lines.map((line, i) => (
            <p key={i}>{line}</p>
          ))}
        </div>
        {many && tone !== 'done' && (
          <button className="link" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
            {expanded ? 'Show less' : `Show all ${lines.length}`}
          </button>
        )}
      </div>
      <button className="button quiet icon" aria-label="Dismiss" onClick={() => dismiss(title)}>
        <X size={14} />
      </button>
    </div>
  );
}

export function Notices(): ReactElement {
  const notices = useNotices((state) => state.notices);
  const reading = useReading((state) => state.reading);
  return (
    <div className="notices">
      {reading && (
        <div className="floating notice reading" role="status">
          <LoaderCircle size={16} />
          <div className="ellipsis">Opening {reading.name}…</div>
          <button className="button quiet" onClick={cancelReading}>
            Cancel
          </button>
        </div>
      )}
      {notices.map((notice) => (
        <NoticeCard key={notice.title} {...notice} />
      ))}
    </div>
  );
}
