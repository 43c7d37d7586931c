import type { IncomingMessage, ServerResponse } from 'node:http';
import { isObject } from '../../../core/faces/basics.js';
import type { Exchange } from '../exchange.js';
import { abandon } from '../handle/signal.js';
import { SERVER_PROBLEM, type ProblemDetails } from '../problem/problem.js';
import { isCause, lateProblemOf } from '../problem/reject.js';
import { sendProblem, textOfProblem, withhold } from '../problem/send-problem.js';
import { reportError } from '../report.js';
import type { StreamPlan } from '../respond/response-filter.js';
import { breakOff, closeAfter } from './connection.js';
import { errorEventOf, HEARTBEAT, itemWriterOf } from './item-text.js';
import { Outlet } from './outlet.js';
import type { Producer } from './producer.js';
import { onShutdown } from './shutdown.js';

/** How long events wait for their first item. Until then, a failure can still have a status of its own. */
const OPENING = 1000;
/** How long a closing server waits for a client to take the end of its stream. */
const PARTING = 1000;

const CLOSING: ProblemDetails = { type: 'about:blank', title: 'Service Unavailable', status: 503 };
const CUT_OFF = 'The stream was cut off';

interface Opening {
  resolve(outlet?: Outlet): void;
  reject(error: unknown): void;
}

/** One stream, from its producer to its client. */
export class Transfer {
  readonly #exchange: Exchange;
  readonly #message: IncomingMessage;
  readonly #raw: ServerResponse;
  readonly #plan: StreamPlan;
  readonly #producer: Producer;
  readonly #outlet = new Outlet();
  readonly #timers: NodeJS.Timeout[] = [];
  /** Settles what `start` returned. It is there until the response has begun, or another has taken its place. */
  #opening: Opening | undefined;
  #isOver = false;

  constructor(exchange: Exchange, raw: ServerResponse, plan: StreamPlan, producer: Producer) {
    this.#exchange = exchange;
    this.#message = exchange.framework.rawOf(exchange.request);
    this.#raw = raw;
    this.#plan = plan;
    this.#producer = producer;
  }

  /** The body, once it is time to send the headers. Undefined if the response is seen to. Rejects if the producer does first. */
  start(): Promise<Outlet | undefined> {
    const { format, heartbeat } = this.#plan;
    const unwatch = onShutdown(this.#message.socket, () => this.#leaveSoon());
    this.#raw.once('close', () => {
      unwatch();
      this.#timers.forEach(clearTimeout);
      this.#stop();
      this.#settle()?.resolve();
      this.#outlet.destroy();
    });
    if (format === 'events') this.#timers.push(setTimeout(() => this.#opening && this.#beat(), OPENING));
    if (heartbeat !== undefined) this.#timers.push(setInterval(() => this.#beat(), heartbeat));
    return new Promise((resolve, reject) => {
      this.#opening = { resolve, reject };
      this.#pump().catch((error: unknown) => this.#fail(error, 'producer'));
    });
  }

  async #pump(): Promise<void> {
    const write = itemWriterOf(this.#exchange, this.#plan);
    while (!this.#isOver) {
      const step = await this.#producer.next();
      if (this.#isOver) return;
      if (step.done) return this.#finish();
      let text: ReturnType<typeof write>;
      try {
        text = write(step.value);
        if (typeof text !== 'string') text = await text;
      } catch (error) {
        return this.#fail(error, 'item');
      }
      if (text !== '' && !this.#isOver && !this.#add(text)) await this.#outlet.room();
    }
  }

  #add(text: string): boolean {
    this.#settle()?.resolve(this.#outlet);
    return this.#outlet.add(text);
  }

  #settle(): Opening | undefined {
    const opening = this.#opening;
    this.#opening = undefined;
    return opening;
  }

  #beat(): void {
    if (!this.#isOver && this.#outlet.isEmpty) this.#add(HEARTBEAT);
  }

  #finish(): void {
    this.#isOver = true;
    this.#settle()?.resolve(this.#outlet);
    this.#outlet.whenEmpty(() => this.#outlet.push(null));
  }

  /** Ends the producer early. */
  #stop(): void {
    if (this.#isOver) return;
    this.#isOver = true;
    closeProducer(this.#exchange, this.#raw, this.#producer);
  }

  #fail(error: unknown, source: 'producer' | 'item'): void {
    if (this.#isOver) return reportUnlessAborted(this.#exchange, error);
    this.#stop();
    const opening = this.#settle();
    if (opening === undefined) return this.#endWith(this.#lateProblemOf(error));
    if (source === 'producer') return opening.reject(error);
    withhold(this.#exchange, error);
    opening.resolve();
  }

  #lateProblemOf(error: unknown): ProblemDetails {
    try {
      // Lines cannot tell the client why, so the log must.
      if (isCause(error) && this.#plan.format === 'events') return lateProblemOf(this.#exchange, error);
      reportError(this.#exchange, error, CUT_OFF);
    } catch (cause) {
      reportError(this.#exchange, cause, CUT_OFF);
    }
    return SERVER_PROBLEM;
  }

  #endWith(problem: ProblemDetails): void {
    if (this.#plan.format === 'lines')
      return this.#outlet.whenEmpty(() => breakOff(this.#message, this.#raw));
    this.#add(errorEventOf(textOfProblem(this.#exchange, problem) ?? ''));
    this.#finish();
  }

  #leaveSoon(): void {
    closeAfter(this.#message, this.#raw);
    this.#timers.push(setTimeout(() => this.#leave(), this.#plan.grace));
  }

  #leave(): void {
    this.#timers.push(setTimeout(() => this.#raw.destroy(new Error('The server is closing.')), PARTING));
    if (this.#isOver) return;
    this.#stop();
    const opening = this.#settle();
    if (opening === undefined) return this.#endWith(CLOSING);
    sendProblem(this.#exchange, CLOSING);
    opening.resolve();
  }
}

/** Tells a producer in both ways that nobody reads on: by the handler's `signal`, and by its iterator. */
export function closeProducer(exchange: Exchange, raw: ServerResponse, producer: Producer): void {
  producer.close().catch((error: unknown) => reportUnlessAborted(exchange, error));
  abandon(raw);
}

/** A producer that is told to stop may well throw to do so. */
function reportUnlessAborted(exchange: Exchange, error: unknown): void {
  const isStop =
    isObject(error) && (error.name === 'AbortError' || error.code === 'ERR_STREAM_PREMATURE_CLOSE');
  if (!isStop) reportError(exchange, error, 'The producer failed after its response was over');
}
