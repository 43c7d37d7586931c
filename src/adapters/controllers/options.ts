import type { Container } from '../../core/index.js';
import type { RouteSpec } from '../../openapi/route.js';
import type { Guard } from '../documentation/options.js';

/** What all the routes of a controller share. */
export interface ControllerOptions {
  /** Tags for each route, ahead of its own. */
  tags?: readonly string[];
  /** Describes the first tag in documents. Without `tags`, the class's name is the tag. */
  description?: string;
  /** Documents the credentials that routes want unless they say otherwise. It guards nothing: see `use`. */
  security?: RouteSpec['security'];
  /** Express middleware or Fastify hooks. They run ahead of a route's own, and of validation. */
  use?: readonly Guard[];
  /** Responses that each route has, unless it declares that status itself. */
  responses?: RouteSpec['responses'];
}

/** What `validate({ … })` takes, with the route's status and guards. */
export interface ControllerRouteSpec extends RouteSpec {
  /** The status of the response. Default: the lowest success in `responses`, or 200. */
  status?: number;
  /** Express middleware or Fastify hooks. They run after the controller's, and ahead of validation. */
  use?: readonly Guard[];
}

/** The options of `mount`. */
export interface MountOptions {
  /** Supplies the controllers' instances. Default: the `container` of the app's `demarc()`. */
  container?: Container;
}
