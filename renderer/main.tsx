import '@fontsource-variable/inter/wght.css';
import './shell/theme.css';
import './shell/controls.css';
import './shell/shell.css';
import './shell/dialogs.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { messageOf } from '../app/errors.ts';
import { connectHost } from './host/index.ts';
import { App } from './shell/app.tsx';
import { startSession } from './shell/session.ts';

const root = createRoot(document.getElementById('root') ?? document.body);

try {
  await startSession(await connectHost());
  root.render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
} catch (error) {
  root.render(
    <div className="blank" role="alert">
      <h1>Arthron could not start</h1>
      <p>{messageOf(error)}</p>
    </div>,
  );
}
