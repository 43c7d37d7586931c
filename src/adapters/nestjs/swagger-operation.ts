// One operation from two: what @nestjs/swagger's decorators say, and what `@Validate` enforces.

import { STATUS_CODES } from 'node:http';
import type { OperationObject, ParameterObject, ResponseObject } from 'openapi3-ts/oas31';
import { mapValues } from '../../core/faces/basics.js';
import type { RouteSpec } from '../../openapi/route.js';

type Parameter = NonNullable<OperationObject['parameters']>[number];

/** What stays of Nest's operation: all that ours does not overrule. */
export function keptOf(theirs: OperationObject, ours: OperationObject, spec: RouteSpec): OperationObject {
  const { requestBody, parameters = [], responses = {}, ...rest } = theirs;
  const kept = Object.entries(responses).map(([status, { content = {}, ...response }]) => {
    // One of Nest's exceptions can share a status with a problem, but a declared response is all that is sent.
    const own = ours.responses?.[status]?.content ?? {};
    const others = Object.entries(content).filter(
      ([type]) => !(type in own || status in (spec.responses ?? {})),
    );
    return [status, others.length > 0 ? { ...response, content: Object.fromEntries(others) } : response];
  });
  return {
    ...rest,
    parameters: parameters.flatMap((parameter) => keptParameter(parameter, ours, spec)),
    ...(requestBody && !ours.requestBody && { requestBody }),
    // With no decorator, Nest lists its default status, undescribed.
    responses: Object.fromEntries(kept.filter(([, response]) => Object.values(response).some(Boolean))),
  };
}

function keptParameter(theirs: Parameter, ours: OperationObject, spec: RouteSpec): Parameter[] {
  if (!('in' in theirs)) return [theirs];
  const { name, in: location, description } = theirs;
  // Without a view, ours says only that a path parameter is text.
  if (location === 'path' && spec.params === undefined) return [theirs];
  if (ours.parameters?.some((own) => isSame(own, theirs))) return [{ name, in: location, description }];
  // The view drops a key that it lacks.
  return location === 'query' && spec.query !== undefined ? [] : [theirs];
}

export function joined(
  kept: OperationObject,
  ours: OperationObject,
  statedId: string | undefined,
): OperationObject {
  const { parameters = [], responses = {}, ...rest } = ours;
  const { parameters: others = [] } = kept;
  return {
    ...kept,
    ...rest,
    operationId: statedId ?? kept.operationId,
    parameters: [
      ...parameters.map((own) =>
        joinedParameter(
          others.find((other) => isSame(own, other)),
          own,
        ),
      ),
      ...others.filter((other) => !parameters.some((own) => isSame(own, other))),
    ],
    responses: mapValues({ ...kept.responses, ...responses }, (response, status) =>
      joinedResponse(kept.responses?.[status] ?? {}, response, status),
    ),
  };
}

function joinedParameter(kept: Parameter | undefined, ours: Parameter): Parameter {
  if (kept !== undefined && 'schema' in kept) return kept;
  return kept?.description ? { description: kept.description, ...ours } : ours;
}

function joinedResponse(kept: Partial<ResponseObject>, ours: ResponseObject, status: string): ResponseObject {
  const isStated = ours.description !== STATUS_CODES[status];
  return {
    ...kept,
    ...ours,
    description: (!isStated && kept.description) || ours.description,
    ...(kept.headers && { headers: { ...kept.headers, ...ours.headers } }),
    ...(kept.content && { content: { ...kept.content, ...ours.content } }),
  };
}

function isSame(a: object, b: object): boolean {
  const placeOf = ({ name = '', in: location }: Partial<ParameterObject>): string =>
    `${location} ${location === 'header' ? name.toLowerCase() : name}`;
  return placeOf(a) === placeOf(b);
}
