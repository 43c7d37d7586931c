import type { SecurityRequirementObject, SecuritySchemeObject } from 'openapi3-ts/oas31';
import { DemarcError } from '../core/index.js';
import type { GuardTerms } from './auth.js';
import type { DocumentOptions, OpenApiVersion, RouteDescription } from './options.js';
import { guardsOf } from './route-views.js';
import type { SecurityRequirement } from './route.js';
import type { Report } from './undocumented.js';

/** An operation's `security`, and for OpenAPI 3.0 the extension that keeps the scopes which it has no place for. */
export function securityOf(
  route: RouteDescription,
  version: OpenApiVersion,
): { security?: SecurityRequirementObject[]; 'x-security'?: SecurityRequirementObject[] } {
  const guards = guardsOf(route);
  if (guards.length === 0) return { security: route.security && copyOf(route.security) };
  const security = requirementsOf(guards, route.security);
  if (version !== '3.0') return { security };

  if (guards.flat().some(({ scheme }) => isMutualTls(scheme))) {
    throw new DemarcError('DEMARC_CANNOT_EXPRESS', "OpenAPI 3.0 has no mutualTLS scheme. Use version '3.1'.");
  }
  const older = guards.map((anyOf) =>
    anyOf.map((terms) => (hasScopes(terms) ? terms : { ...terms, scopes: [] })),
  );
  const lostScopes = guards.flat().some((terms) => terms.scopes.length > 0 && !hasScopes(terms));
  return lostScopes
    ? { security: requirementsOf(older, route.security), 'x-security': security }
    : { security };
}

/** Requirements that a document can own. */
export function copyOf(security: readonly SecurityRequirement[]): SecurityRequirementObject[] {
  return security.map((requirement) => both(requirement, {}));
}

/** Whether a scheme is of the type that OpenAPI 3.1 added, which openapi3-ts does not list. */
export function isMutualTls({ type }: { readonly type: string }): boolean {
  return type === 'mutualTLS';
}

function hasScopes({ scheme: { type } }: GuardTerms): boolean {
  return type === 'oauth2' || type === 'openIdConnect';
}

/** Every `auth` must pass, with any one of its guards. OpenAPI wants that multiplied out. */
function requirementsOf(
  guards: readonly (readonly GuardTerms[])[],
  stated: readonly SecurityRequirement[] | undefined,
): SecurityRequirementObject[] {
  let requirements = copyOf(stated?.length ? stated : [{}]);
  for (const anyOf of guards) {
    const choices: SecurityRequirement[] = anyOf.map(({ name, scopes }) => ({ [name]: scopes }));
    if (anyOf.some(({ isOptional }) => isOptional)) choices.push({});
    requirements = requirements.flatMap((earlier) => choices.map((choice) => both(earlier, choice)));
  }
  return [...new Map(requirements.map((each) => [JSON.stringify(each), each])).values()];
}

function both(first: SecurityRequirement, second: SecurityRequirement): SecurityRequirementObject {
  const scopes = new Map(Object.entries(first));
  for (const [name, more] of Object.entries(second)) scopes.set(name, [...(scopes.get(name) ?? []), ...more]);
  return Object.fromEntries([...scopes].map(([name, all]) => [name, [...new Set(all)]]));
}

/** The stated schemes and those of the routes' guards. `onlyUsed` leaves out those that nothing names. */
export function securitySchemesOf(
  options: DocumentOptions,
  routes: readonly RouteDescription[],
  onlyUsed: boolean,
  report: Report,
): Record<string, SecuritySchemeObject> | undefined {
  const schemes = new Map(Object.entries(options.securitySchemes ?? {}));
  const used = new Set<string>();
  for (const { name, scheme } of routes.flatMap((route) => guardsOf(route).flat())) {
    const known = schemes.get(name) ?? scheme;
    if (placeOf(known) !== placeOf(scheme)) {
      const message = `Two different security schemes are named "${name}". Give one guard another name.`;
      report(new DemarcError('DEMARC_NAME_CLASH', message));
    }
    schemes.set(name, known);
    used.add(name);
  }

  const note = (where: string, security: readonly SecurityRequirement[] = []): void => {
    for (const name of security.flatMap((requirement) => Object.keys(requirement))) {
      if (!used.has(name) && !schemes.has(name)) {
        const message = `${where} names the security scheme "${name}". Declare it in \`securitySchemes\`.`;
        report(new DemarcError('DEMARC_BAD_OPTION', message));
      }
      used.add(name);
    }
  };
  note('The option `security`', options.security);
  for (const route of routes) note(`${route.method} ${route.path}`, route.security);

  const shown = [...schemes].filter(([name]) => !onlyUsed || used.has(name));
  return shown.length > 0 ? Object.fromEntries(shown) : undefined;
}

/** Where a client puts its credentials. Two schemes that agree on this differ only in their descriptions. */
function placeOf({ type, scheme, in: location, name }: SecuritySchemeObject): string {
  return [type, scheme?.toLowerCase(), location, location === 'header' ? name?.toLowerCase() : name].join(
    ' ',
  );
}
