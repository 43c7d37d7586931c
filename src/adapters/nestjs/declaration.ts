import { checkOptionNames } from '../../core/faces/basics.js';
import { isView } from '../../core/faces/schemas.js';
import { SPEC_KEYS, type RouteSpec } from '../../openapi/route.js';
import { checkStatus } from '../http/handle/answer.js';
import { badOption } from '../http/plan/bad-option.js';
import { RoutePlan } from '../http/plan/route-plan.js';
import { isForm } from '../http/read/form.js';
import { EnvelopePlan, type Envelope } from './envelope.js';

/** What `@Validate` takes: the spec of `validate({ … })`, with a status and an envelope. */
export interface NestRouteSpec extends RouteSpec {
  /** The status of the response, as with `@HttpCode`. Default: Nest's, unless `responses` has only other successes. */
  status?: number;
  /** What an interceptor wraps this route's result in, or `false` if none does. Default: that of `useDemarc`. */
  envelope?: Envelope | false;
}

/** One `@Validate`, checked. */
export interface Declaration {
  /** What `validate` would take. */
  readonly args: readonly unknown[];
  readonly plan: RoutePlan;
  readonly status?: number | undefined;
  readonly envelope?: EnvelopePlan | false | undefined;
}

export function declarationOf(given: readonly unknown[]): Declaration {
  const [first, ...rest] = given;
  if (!isForm(first) || isView(first)) return { args: given, plan: new RoutePlan(given) };
  const { use, ...others } = first;
  if (use !== undefined && !(Array.isArray(use) && use.length === 0))
    throw badOption('@Validate takes no use. Put @UseGuards or @UseInterceptors beside it.');
  checkOptionNames('@Validate', others, [...SPEC_KEYS, 'status', 'envelope']);
  const { status, envelope, ...spec }: NestRouteSpec = others;
  checkStatus('status', status ?? 200);
  const args = [spec, ...rest];
  return {
    args,
    plan: new RoutePlan(args),
    status,
    envelope: envelope === undefined || envelope === false ? envelope : new EnvelopePlan(envelope),
  };
}
