import { protocol } from 'electron';
import { FIRST_PAGE, mediaTypeOf, readPageFile, SECURITY_HEADERS } from '../shared/page-files';

const SCHEME = 'resolvent';

/** Every address of the page starts with this. */
export const PAGE_ROOT = `${SCHEME}://app/`;
export const PAGE_ADDRESS = PAGE_ROOT + FIRST_PAGE;

/** Must be called before the application is ready. */
export function declareScheme(): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Serves the renderer from an origin of its own, which unlike `file:` reaches no other file. */
export function servePage(bundleFolder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const name = new URL(url).pathname.slice(1);
    const contents = url.startsWith(PAGE_ROOT) && (await readPageFile(bundleFolder, name));
    if (!contents) return new Response('Not found.', { status: 404 });
    const headers = { ...SECURITY_HEADERS, 'Content-Type': mediaTypeOf(name) };
    return new Response(new Uint8Array(contents), { headers });
  });
}
