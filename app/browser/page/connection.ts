import type { HostEvent } from '../../../main/api/bridge';
import type { Reply } from '../../../main/api/failure';
import { decode, encode, ENDPOINTS, type Question, type ServerMessage } from '../wire';

const LOST_MESSAGE =
  'The link to Resolvent is lost. Check that it still runs, then reload this page.';
const LOST: Reply = { ok: false, failure: { kind: 'input', message: LOST_MESSAGE } };

export type Ask = (question: Question) => Promise<Reply>;

/** The page may be idle, with no call to fail, so the loss is announced over it. */
function announceLoss(): void {
  const notice = document.createElement('div');
  notice.setAttribute('role', 'alert');
  notice.textContent = LOST_MESSAGE;
  notice.style.cssText =
    'position: fixed; inset: 0 0 auto; z-index: 9999; padding: 12px; text-align: center;' +
    'background: #a4262c; color: white; font: 14px system-ui, sans-serif';
  document.body.append(notice);
}

export function connect(emit: (event: HostEvent) => void): Ask {
  const socket = new WebSocket(new URL(ENDPOINTS.socket, location.href.replace(/^http/, 'ws')));
  socket.binaryType = 'arraybuffer';
  const waiting = new Map<number, (reply: Reply) => void>();
  let lastId = 0;

  const settled = new Promise((resolve) => {
    socket.addEventListener('open', resolve);
    socket.addEventListener('close', resolve);
  });
  socket.addEventListener('message', ({ data }) => {
    const message = decode(new Uint8Array(data)) as ServerMessage;
    if ('event' in message) return emit(message.event);
    waiting.get(message.id)?.(message.reply);
    waiting.delete(message.id);
  });
  socket.addEventListener('close', () => {
    waiting.forEach((resolve) => resolve(LOST));
    announceLoss();
  });

  return async (question) => {
    const id = ++lastId;
    // Encoded at once, as Electron would, so that later changes to the request do not travel.
    const bytes = encode({ id, question });
    await settled;
    if (socket.readyState !== WebSocket.OPEN) return LOST;
    socket.send(bytes);
    return new Promise((resolve) => waiting.set(id, resolve));
  };
}
