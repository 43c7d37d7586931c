import { loadApp } from '../cli/project/load-app.js';
import { serveJob } from '../cli/project/serve-job.js';
import { inStep } from '../cli/project/steps.js';
import type * as Claims from './claims.js';
import type { Claim } from './report.js';
import type { AppSurvey } from './survey/app-survey.js';
import { recordingRoutes, type RecordedRoute } from './survey/fastify-record.js';

interface Surveyor {
  survey(app: object, recorded: readonly RecordedRoute[]): AppSurvey | Promise<AppSurvey>;
}

serveJob<{ export?: string | undefined }, Claim[]>(({ files: [file = ''], input }) =>
  recordingRoutes(async (recorded) => {
    // Only the app's own copy of demarc knows its routes and its classes.
    const { app, framework, moduleOf } = await loadApp(file, input.export);
    const { survey } = moduleOf<Surveyor>(`tools/exposure/survey/${framework}`);
    const { claimsOf } = moduleOf<typeof Claims>('tools/exposure/claims');
    return claimsOf(await inStep('waiting for the app to be ready', async () => survey(app, recorded)));
  }),
);
