import { toView } from '../core/faces/schemas.js';
import type { View } from '../core/index.js';
import type { RouteDescription } from './options.js';
import type { Part } from './route.js';

/** Every view that checks one part of a route's requests, those of earlier `validate()` calls included. */
export function viewsOf(route: RouteDescription, part: Part): View[] {
  const given = [...(route.ahead ?? []), route].flatMap((spec) => spec[part] ?? []);
  return [...new Set(given)].map((viewLike) => toView(viewLike));
}
