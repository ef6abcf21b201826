import type { WebSocket } from 'ws';
import { z } from 'zod';
import { failureOf, replyOf, type Reply } from '../../main/api/failure';
import type { Lab } from '../../main/lab/services/lab';
import type { Downloads } from './downloads';
import type { Uploads } from './uploads';
import { decode, encode, type Question, type ServerMessage } from './wire';

/** The close code of RFC 6455 for a message that breaks the rules. */
const POLICY_VIOLATION = 1008;

const question = z.discriminatedUnion('type', [
  z.object({ type: z.literal('call'), route: z.string(), request: z.unknown() }),
  z.object({ type: z.literal('begin-upload') }),
  z.object({ type: z.literal('end-upload'), batch: z.string(), names: z.array(z.string()) }),
  z.object({ type: z.literal('choose-output'), suggestedName: z.string() }),
]);
const envelope = z.object({ id: z.number(), question: z.unknown() });

export interface Services {
  readonly lab: Lab;
  readonly uploads: Uploads;
  readonly downloads: Downloads;
}

function answer(asked: Question, { lab, uploads, downloads }: Services): Promise<Reply> {
  switch (asked.type) {
    case 'call':
      return lab.call(asked.route, asked.request);
    case 'begin-upload':
      return replyOf(() => uploads.begin());
    case 'end-upload':
      return replyOf(() => uploads.end(asked.batch, asked.names));
    case 'choose-output':
      return replyOf(() => downloads.prepare(asked.suggestedName));
  }
}

/** Answers one page. Replies and events share the socket, so they arrive in the order they arose. */
export function converse(socket: WebSocket, services: Services): void {
  const send = (message: ServerMessage): void => socket.send(encode(message));
  async function receive(bytes: Buffer): Promise<void> {
    const { id, question: asked } = envelope.parse(decode(new Uint8Array(bytes)));
    try {
      send({ id, reply: await answer(question.parse(asked), services) });
    } catch (error) {
      send({ id, reply: { ok: false, failure: failureOf(error) } });
    }
  }
  const stopListening = services.lab.listen((event) => send({ event }));
  socket.on('close', stopListening);
  socket.on('error', () => socket.terminate());
  socket.on('message', (bytes: Buffer) => {
    receive(bytes).catch(() => socket.close(POLICY_VIOLATION));
  });
}
