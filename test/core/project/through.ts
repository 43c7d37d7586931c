import { view } from 'demarc';
import { DEFAULT_LIMITS } from '../../../src/core/base/limits.js';
import { projectorOf } from '../../../src/core/faces/runtime.js';
import { holding } from '../models.js';

/** What leaves for a value in a field with this schema. */
export const through = (schema, value) => (view(holding(schema)).project({ value }) as any).value;

/** As `through`, but gives the message of an error. */
export function failure(schema, value) {
  try {
    return through(schema, value);
  } catch (error: any) {
    return error.message;
  }
}

/** Projects as a route does, and collects the mismatches as `field reason` lines. */
export function reporting(subject, { limits = {}, context = undefined as unknown } = {}) {
  const reports: string[] = [];
  const settings = {
    limits: { ...DEFAULT_LIMITS, ...limits },
    context,
    onMismatch: ({ field, reason }) => void reports.push(`${field} ${reason}`.trim()),
  };
  const projector = projectorOf(subject);
  return {
    reports,
    needsContext: projector.needsContext,
    project: (value): any => projector.project(value, settings),
    projectAsync: (value): any => projector.projectAsync(value, settings),
  };
}

/** What leaves for a value in a field with this schema, and what is reported. */
export function reported(schema, value) {
  const { project, reports } = reporting(view(holding(schema)));
  return [project({ value }).value, ...reports];
}

/** What a route would send for a value, and what it would report. */
export async function sent(subject, value) {
  const { projectAsync, reports } = reporting(subject);
  return [await projectAsync(value), ...reports];
}

/** The rejections that nobody handled while `action` ran, and just after. */
export async function unhandledDuring(action: () => unknown): Promise<unknown[]> {
  const seen: unknown[] = [];
  const others = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => seen.push(reason));
  try {
    await action();
    await new Promise((resolve) => setTimeout(resolve, 10));
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of others) process.on('unhandledRejection', listener);
  }
  return seen;
}

/** Puts the process in a time zone, and gives the way back. */
function enterZone(zone: string): () => void {
  const before = process.env.TZ;
  process.env.TZ = zone;
  return () => {
    if (before === undefined) delete process.env.TZ;
    else process.env.TZ = before;
  };
}

/** Runs `action` with the process in a time zone. */
export function inZone<T>(zone: string, action: () => T): T {
  const leave = enterZone(zone);
  try {
    return action();
  } finally {
    leave();
  }
}

/** Runs the tests of a suite with the process in a time zone. */
export function useZone(zone: string): void {
  let leave: () => void;
  before(() => void (leave = enterZone(zone)));
  after(() => leave());
}
