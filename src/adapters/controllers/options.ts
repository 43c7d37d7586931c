import type { Container } from '../../core/index.js';
import type { RouteSpec } from '../../openapi/route.js';
import type { Guard } from '../documentation/options.js';

/** What all the routes of a controller share. */
export interface ControllerOptions {
  /** Tags for each route, ahead of its own. */
  tags?: readonly string[];
  /** Describes the first tag in documents. Without `tags`, the class's name is the tag. */
  description?: string;
  /** Guards every route, ahead of its own `auth`. */
  auth?: RouteSpec['auth'];
  /** Problems that each route can throw, besides its own. */
  errors?: RouteSpec['errors'];
  /** Documents a guard of the app's own, unless a route says otherwise. It guards nothing: `auth` does. */
  security?: RouteSpec['security'];
  /** Express middleware or Fastify hooks. They run after `auth`, and ahead of a route's own and of validation. */
  use?: readonly Guard[];
  /** Responses that each route has, unless it declares that status itself. */
  responses?: RouteSpec['responses'];
}

/** The options of `mount`. */
export interface MountOptions {
  /** Supplies the controllers' instances. Default: the `container` of the app's `demarc()`. */
  container?: Container;
}
