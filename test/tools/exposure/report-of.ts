import { claimsOf } from '../../../src/tools/exposure/claims.js';
import { writeReport } from '../../../src/tools/exposure/report.js';
import * as express from '../../../src/tools/exposure/survey/express.js';
import { recordingRoutes } from '../../../src/tools/exposure/survey/fastify-record.js';
import * as fastify from '../../../src/tools/exposure/survey/fastify.js';
import type { Platform, Route, Setup } from '../../adapters/harness.js';

/** The report of the app that `make` gives. */
export function reportOfApp(make: () => Promise<{ app: any }>): Promise<string> {
  return recordingRoutes(async (recorded) => {
    const { app } = await make();
    const survey = typeof app === 'function' ? express.survey(app) : await fastify.survey(app, recorded);
    return writeReport(claimsOf(survey));
  });
}

export function reportOf(platform: Platform, routes: Route | Route[], setup: Setup = {}): Promise<string> {
  return reportOfApp(async () => {
    let app: unknown;
    const prepare = (given: unknown) => {
      app = given;
      setup.prepare?.(given);
    };
    await platform.serve(routes, { ...setup, prepare });
    return { app };
  });
}

/** A section's lines without their marks. Those of a field start with its name. */
export function linesOf(
  report: string,
  section: 'Routes that filter nothing' | 'Routes' | 'Fields',
): string[] {
  const text = report.split(`\n## ${section}\n`)[1]?.split('\n## ')[0] ?? '';
  let field = '';
  return text
    .replaceAll('`', '')
    .split('\n')
    .flatMap((line) => {
      if (line.startsWith('### ')) field = `${line.slice(4)} `;
      return line.startsWith('- ') ? field + line.slice(2) : [];
    });
}
