import type { Component } from './component.js';
import type { RouteDescription } from './options.js';
import { PARTS } from './route.js';
import { rulesOf, viewsOf } from './route-views.js';

/** The RFC 9457 response to a request that is rejected. */
export const PROBLEM: Component = {
  key: 'problem',
  name: 'ValidationProblem',
  kind: 'built-in',
  origin: 'problem',
  traits: [],
  write: () => ({
    type: 'object',
    description: 'Why a request was refused, in the form of RFC 9457.',
    properties: {
      type: { type: 'string', format: 'uri-reference', default: 'about:blank' },
      title: { type: 'string' },
      status: { type: 'integer', minimum: 400, maximum: 599 },
      detail: { type: 'string' },
      errors: {
        type: 'array',
        items: {
          type: 'object',
          properties: {
            in: { type: 'string', enum: [...PARTS] },
            pointer: {
              type: 'string',
              description: 'A JSON Pointer to the value, within that part of the request.',
            },
            code: { type: 'string', description: 'The keyword or rule that the value breaks.' },
            message: { type: 'string' },
            params: { type: 'object', additionalProperties: true, description: 'The constraint.' },
          },
          required: ['in', 'pointer', 'code', 'message', 'params'],
        },
      },
    },
    required: ['type', 'title', 'status', 'detail', 'errors'],
  }),
};

export const SERVER_PROBLEM_COMPONENT: Component = {
  key: 'server problem',
  name: 'ServerProblem',
  kind: 'built-in',
  origin: PROBLEM.origin,
  traits: [],
  write: () => ({
    type: 'object',
    description: 'The server failed, in the form of RFC 9457.',
    properties: {
      type: { type: 'string', format: 'uri-reference', enum: ['about:blank'] },
      title: { type: 'string' },
      status: { type: 'integer', enum: [500] },
    },
    required: ['type', 'title', 'status'],
    // Otherwise a declared problem with this status would match it too.
    additionalProperties: false,
  }),
};

/** The statuses with which validation can reject a request to this route. */
export function problemStatuses(route: RouteDescription, status: number): Set<number> {
  const statuses = new Set([status]);
  // A body can also be malformed, too large or of the wrong type.
  if (viewsOf(route, 'body').length > 0) statuses.add(400).add(413).add(415);
  for (const { status: own } of rulesOf(route)) statuses.add(own ?? status);
  return statuses;
}
