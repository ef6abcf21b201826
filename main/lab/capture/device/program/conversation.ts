import { DeviceError, type Program } from '../../../../core/device/driver';
import { ProgramProcess } from './process';
import { excerpt, parseReply, programError, type Reply } from './replies';

/** A reply may take this many characters for each reading, and this many besides. */
const MAX_CHARACTERS = { each: 64, besides: 1e6 };

export type Request = { readonly call: string } & Readonly<Record<string, unknown>>;

interface Question {
  readonly call: string;
  /** The last line of chatter since it was asked. */
  chatter?: string;
  resolve(reply: Reply): void;
  reject(error: unknown): void;
}

/** One line of JSON to a program, and one back. After any fault, every later question fails too. */
export class Conversation {
  /** The first line that was no reply. Vendors' libraries print such lines, so they are passed over. */
  firstChatter?: string;
  private readonly process: ProgramProcess;
  private question?: Question;
  private fault?: unknown;

  constructor(program: Program, readingCount: number) {
    const maxLength = MAX_CHARACTERS.each * readingCount + MAX_CHARACTERS.besides;
    this.process = new ProgramProcess(program, maxLength, {
      line: (text) => this.hear(text),
      overflow: () =>
        this.fail(programError(`printed over ${maxLength} characters with no line break`)),
      ended: (how) =>
        this.fail(new DeviceError('disconnect', `The program ${how}.${this.lastWords()}`)),
    });
  }

  ask(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      if (this.fault) return reject(this.fault);
      this.question = { call: request.call, resolve, reject };
      this.process.send(JSON.stringify(request));
    });
  }

  /** What is known about a question that has had no answer. */
  explainSilence(): string | undefined {
    if (!this.question) return undefined;
    const { call, chatter } = this.question;
    const printed = this.process.unfinishedLine || chatter;
    const instead = printed ? `, but printed ${excerpt(printed)}` : '';
    const slow = call === 'open' ? '' : '; if it is only slow, raise the timeout setting';
    const remedy = `It must print one JSON object on a line of its own, and flush${slow}.`;
    return `The program did not answer "${call}"${instead}. ${remedy}${this.lastWords()}`;
  }

  /** Does not wait for the answer, since the program may have hung. */
  end(): Promise<void> {
    this.fail(new DeviceError('disconnect', 'The program has been closed.'));
    this.process.send(JSON.stringify({ call: 'close' }));
    return this.process.end();
  }

  private hear(line: string): void {
    const { question } = this;
    if (!line.startsWith('{')) {
      this.firstChatter ??= excerpt(line);
      if (question) question.chatter = line;
      return;
    }
    try {
      if (!question) throw programError(`sent ${excerpt(line)} unasked; give one reply a request`);
      question.resolve(parseReply(line, question.call));
      this.question = undefined;
    } catch (error) {
      this.fail(error);
    }
  }

  private lastWords(): string {
    const { errorTail } = this.process;
    return errorTail && ` Its standard error ends: ${errorTail}`;
  }

  private fail(error: unknown): void {
    this.fault ??= error;
    this.question?.reject(this.fault);
    this.question = undefined;
  }
}
