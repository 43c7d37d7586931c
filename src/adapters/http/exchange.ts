import type { Framework, HttpRequest } from './framework.js';
import type { AppSettings } from './plan/app-settings.js';

/** One request with its response, and the framework and settings that serve it. */
export interface Exchange<Request extends HttpRequest = HttpRequest, Response = unknown> {
  readonly framework: Framework<Request, Response>;
  readonly request: Request;
  readonly response: Response;
  readonly app: AppSettings;
}
