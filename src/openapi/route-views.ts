import type { Rule } from '../core/faces/models.js';
import { layoutOf, layoutsIn, nodeOf } from '../core/faces/schemas.js';
import type { View } from '../core/index.js';
import { termsOf, type GuardTerms } from './auth.js';
import type { RouteDescription } from './options.js';
import type { OperationOverlay } from './overlay.js';
import { problemTypesOf, type ProblemType } from './problem-type.js';
import { PARTS, resolveOptionsOf, type Part, type RouteSpec } from './route.js';
import { toBodyView } from './whole-file.js';

/** What a route states under one key, in its own `validate()` call and in earlier ones. */
function stated<Key extends keyof RouteSpec>(
  route: RouteDescription,
  key: Key,
): NonNullable<RouteSpec[Key]>[] {
  const values = [...(route.ahead ?? []), route].map((spec: RouteSpec) => spec[key]);
  return [...new Set(values.filter((value) => value !== undefined))];
}

/** Every view that checks one part of a route's requests. */
export function viewsOf(route: RouteDescription, part: Part): View[] {
  return stated(route, part).map(toBodyView);
}

/** What a route lays over its operation, in order. */
export function overlaysOf(route: RouteDescription): OperationOverlay[] {
  return stated(route, 'openapi');
}

/** Every rule that checks a route's requests. */
export function rulesOf(route: RouteDescription): Rule[] {
  return PARTS.flatMap((part) =>
    viewsOf(route, part).map((view) => nodeOf(view, resolveOptionsOf(part, route.method))),
  )
    .flatMap((node) => layoutsIn(layoutOf(node)))
    .flatMap(({ object }) => object?.models ?? [])
    .flatMap(({ body }) => [...body.rules, ...body.fields.flatMap((field) => field.rules)])
    .map(({ step }) => step);
}

/** A route's guards. Each inner list must pass, with any one of its members. */
export function guardsOf(route: RouteDescription): GuardTerms[][] {
  return stated(route, 'auth').map(termsOf);
}

/** The problems that a route and its guards declare. */
export function problemsOf(route: RouteDescription): ProblemType[] {
  const ofGuards = guardsOf(route).flatMap((anyOf) => anyOf.flatMap(({ problems }) => problems));
  return [...ofGuards, ...stated(route, 'errors').flatMap(problemTypesOf)];
}
