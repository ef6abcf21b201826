import { app, session } from 'electron';
import { PAGE_ROOT } from './protocol';

/** Lets "Copy as command line" work. It gives no way to read the clipboard. */
const ONLY_PERMISSION = 'clipboard-sanitized-write';
const LOCAL_PREFIXES = [PAGE_ROOT, 'blob:', 'data:', 'devtools:'];

/** The page stays where it is: no navigation, new window, download, network or device. */
export function confinePages(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
  const shared = session.defaultSession;
  shared.setPermissionCheckHandler((_contents, permission) => permission === ONLY_PERMISSION);
  shared.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(permission === ONLY_PERMISSION),
  );
  shared.on('will-download', (event) => event.preventDefault());
  shared.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) }),
  );
  // The spelling checker would download its dictionaries.
  shared.setSpellCheckerEnabled(false);
  shared.setSpellCheckerLanguages([]);
}
