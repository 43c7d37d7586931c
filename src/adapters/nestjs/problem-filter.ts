import { ValidationError } from '../../core/index.js';
import { HttpProblem } from '../http/problem/http-problem.js';
import { reject } from '../http/problem/reject.js';
import type { Application } from './application.js';
import { common, core, type Adapter, type ArgumentsHost } from './nest.js';
import { withStatus } from './step.js';

/** Sends a problem that is thrown outside a validated handler: by a Nest guard, or by a service under another route. */
export class ProblemFilter {
  constructor(
    private readonly adapter: Adapter,
    private readonly application: Application,
  ) {}

  catch(error: HttpProblem | ValidationError, context: ArgumentsHost): void {
    if (context.getType() !== 'http') throw error;
    const [request, response] = context.getArgs();
    const { host } = this.application;
    const leave = (): void => new core.BaseExceptionFilter(this.adapter).catch(withStatus(error), context);
    // On Fastify, Nest's middleware has only Node's own response.
    if (host.rawOf(response)?.headersSent !== false) return leave();
    const { framework } = host;
    reject({ framework, request, response, app: framework.settingsOf(request) }, error, leave);
  }
}

common.Catch(HttpProblem, ValidationError)(ProblemFilter);
