// Electron's main process.
import { app, dialog, protocol, session } from 'electron';
import { messageOf } from '../../app/errors.ts';
import { BUILT_PAGE } from '../paths.ts';
import { servePage } from '../web/page.ts';
import { openWindow, SCHEME } from './window.ts';

protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

app.on('window-all-closed', () => app.quit());

// Not awaited: Electron becomes ready only after this module has finished loading.
app
  .whenReady()
  .then(() => {
    protocol.handle(SCHEME, (request) => servePage(request.url, BUILT_PAGE));
    session.defaultSession.setPermissionRequestHandler((_page, _permission, grant) => grant(false));
    // The spell checker would download dictionaries.
    session.defaultSession.setSpellCheckerEnabled(false);
    return openWindow();
  })
  .catch((error: unknown) => {
    dialog.showErrorBox('Arthron could not start', messageOf(error));
    app.exit(1);
  });
