import { catchError, concatMap, defer, mergeMap, type Observable } from 'rxjs';
import { badDeclaration } from '../controllers/routes.js';
import { Application } from './application.js';
import {
  common,
  core,
  type AdapterHost,
  type CallHandler,
  type ExecutionContext,
  type Injector,
} from './nest.js';
import type { NestRoute } from './route.js';
import { ProblemException, step } from './step.js';
import { Visit, type ServedRoute } from './visit.js';

/** The class that is one route's guard, interceptor and exception filter. Nest makes an instance for each app. */
export interface Enhancer {
  new (adapterHost: AdapterHost, injector: Injector): object;
  /** The app that was last created with the route. */
  latest?: () => Application;
}

export function enhancerOf(route: NestRoute): Enhancer {
  class Validate {
    static latest?: () => Application;
    readonly #application: () => Application;

    constructor(adapterHost: AdapterHost, injector: Injector) {
      route.check();
      // A testing module gets its adapter later.
      this.#application = Validate.latest = () => Application.of(adapterHost.httpAdapter, injector);
    }

    async canActivate(context: ExecutionContext): Promise<true> {
      const { guard } = this.#served(context);
      const [request, reply] = context.getArgs();
      await step(reply, (next) => guard(request, reply, next));
      return true;
    }

    intercept(context: ExecutionContext, handler: CallHandler): Observable<unknown> {
      const [request, reply] = context.getArgs();
      const visit = new Visit(this.#served(context), request, reply);
      const handle = (): Observable<unknown> =>
        handler.handle().pipe(
          concatMap((result) => visit.project(result)),
          catchError((error) => visit.fail(error)),
        );
      return defer(() => visit.validate()).pipe(mergeMap(handle));
    }

    catch(exception: ProblemException): void {
      exception.send();
    }

    #served(context: ExecutionContext): ServedRoute {
      if (context.getType() === 'http') return this.#application().serve(route);
      throw badDeclaration(
        `${route.label}: @Validate checks HTTP requests only. Parse other input with a view.`,
      );
    }
  }
  common.Dependencies(core.HttpAdapterHost, core.ModuleRef)(Validate);
  common.Catch(ProblemException)(Validate);
  return Validate;
}
