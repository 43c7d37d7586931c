import { checkOptionNames, isObject, isPlainObject, locate } from '../../core/faces/basics.js';
import { DemarcError } from '../../core/index.js';
import { termsOf, type Auth } from '../../openapi/auth.js';
import { problemTypesOf } from '../../openapi/problem-type.js';
import { checkHandlerSpec, checkUse, lowestSuccess } from '../http/handle/handler-spec.js';
import type { RouteParts } from '../http/handle/route.js';
import { badOption } from '../http/plan/bad-option.js';
import type { ControllerOptions } from './options.js';
import { lineageOf, type Declarations, type RouteDeclaration } from './registry.js';

/** One route of a controller, with all that it inherits. */
export interface ControllerRoute extends RouteParts {
  /** `Class.method`, for messages. */
  readonly label: string;
  /** The name of the handler. */
  readonly name: string;
  readonly method: RouteDeclaration['method'];
  readonly path: string;
}

type Shared = Omit<ControllerOptions, 'auth'> & { readonly path: string; readonly auths: readonly Auth[] };

const OPTIONS: readonly (keyof ControllerOptions)[] = [
  'tags',
  'description',
  'auth',
  'errors',
  'security',
  'use',
  'responses',
];

/** Runs a step of mounting, and names the class or method in whatever it throws. */
export function naming<T>(label: string, step: () => T): T {
  try {
    return step();
  } catch (cause) {
    throw cause instanceof Error ? locate(cause, label) : cause;
  }
}

/** The routes of a controller class. Throws for a wrong declaration. */
export function routesOf(target: { readonly name: string }): ControllerRoute[] {
  const lineage = lineageOf(target);
  const className = target.name || 'Anonymous';
  const shared = naming(className, () => sharedBy(lineage, className));
  // A method that is decorated again loses its parent's routes.
  const byName = new Map(lineage.flatMap(({ routes }) => [...routes]));
  if (byName.size === 0) {
    throw badDeclaration(`${className} has no routes. Put @Get, @Post, @Put, @Patch or @Delete on a method.`);
  }
  return [...byName].flatMap(([name, declarations]) => {
    const label = `${className}.${name}`;
    return declarations.map((declared) => ({
      label,
      name,
      ...naming(label, () => routeOf(declared, shared)),
    }));
  });
}

function sharedBy(lineage: readonly Declarations[], className: string): Shared {
  let shared: Shared | undefined;
  for (const { path, options } of lineage.flatMap(({ controller }) => controller ?? [])) {
    checkPath(path);
    checkOptionNames('@Controller', options, OPTIONS);
    checkShareable(options);
    checkUse(options.use);
    if (Object.hasOwn(options, 'auth')) termsOf(options.auth);
    shared = {
      path,
      tags: options.tags ?? shared?.tags,
      // A parent's description is about the parent's tag.
      description: options.description ?? (options.tags ? undefined : shared?.description),
      security: options.security ?? shared?.security,
      // A subclass can add guards, and never drops one.
      auths: [...(shared?.auths ?? []), ...(options.auth ? [options.auth] : [])],
      use: [...(shared?.use ?? []), ...(options.use ?? [])],
      errors: [...(shared?.errors ?? []), ...(options.errors ?? [])],
      responses: { ...shared?.responses, ...options.responses },
    };
  }
  if (shared === undefined)
    throw badDeclaration("it is no controller. Put @Controller('/path') on the class.");
  return shared.description === undefined || shared.tags?.length ? shared : { ...shared, tags: [className] };
}

function routeOf(declared: RouteDeclaration, shared: Shared): Omit<ControllerRoute, 'label' | 'name'> {
  checkRoute(declared);
  const { status, use = [], ...own } = declared.spec;
  const tags = [...new Set([...(shared.tags ?? []), ...(own.tags ?? [])])];
  const responses = { ...shared.responses, ...own.responses };
  const errors = [...(shared.errors ?? []), ...(own.errors ?? [])];
  const [tag] = tags;
  const { description } = shared;
  return {
    method: declared.method,
    path: shared.path.replace(/\/$/, '') + (declared.path === '/' ? '' : declared.path) || '/',
    auths: shared.auths,
    use: [...(shared.use ?? []), ...use],
    spec: {
      ...own,
      tags: tags.length > 0 ? tags : undefined,
      security: own.security ?? shared.security,
      errors: errors.length > 0 ? errors : undefined,
      responses: Object.keys(responses).length > 0 ? responses : undefined,
    },
    status: status ?? lowestSuccess(own.responses) ?? lowestSuccess(shared.responses),
    tagDescriptions: tag === undefined || description === undefined ? undefined : { [tag]: description },
  };
}

function checkRoute({ method, path, spec, wellPlaced }: RouteDeclaration): void {
  if (!wellPlaced) {
    throw badDeclaration(
      'a route needs an instance method with a string name, not a static or #private one, or a property.',
    );
  }
  checkPath(path);
  checkHandlerSpec('its spec', spec);
  checkShareable(spec);
  if (method === 'GET' && spec.body !== undefined)
    throw badOption('a GET request has no body. Declare it as query.');
}

function checkPath(path: unknown): void {
  if (typeof path === 'string' && /^(?:$|\{?\/)/.test(path)) return;
  throw badOption("the first argument must be a path that starts with \"/\", such as '/' or '/:id'.");
}

/** Checks what is merged, since a spread would hide a value of the wrong kind. */
function checkShareable({ errors, tags, security, responses, description }: ControllerOptions): void {
  problemTypesOf(errors);
  if (!isListOf(tags, (tag) => typeof tag === 'string'))
    throw badOption("tags must be a list, such as ['Users'].");
  if (!isListOf(security, isObject)) throw badOption('security must be a list, such as [{ bearer: [] }].');
  if (responses !== undefined && !isPlainObject(responses)) {
    throw badOption('responses must map statuses to views, such as { 200: User }.');
  }
  if (description !== undefined && typeof description !== 'string')
    throw badOption('description must be a string.');
}

function isListOf(list: unknown, isItem: (item: unknown) => boolean): boolean {
  return list === undefined || (Array.isArray(list) && list.every(isItem));
}

/** The error for a class or a method that cannot be mounted. */
export function badDeclaration(message: string): DemarcError {
  return new DemarcError('DEMARC_BAD_DECLARATION', message);
}
