// One operation from two: what @nestjs/swagger's decorators say, and what `@Validate` enforces.

import { STATUS_CODES } from 'node:http';
import type { OperationObject, ParameterObject, ResponseObject } from 'openapi3-ts/oas31';
import { mapValues } from '../../core/faces/basics.js';
import type { RouteSpec } from '../../openapi/route.js';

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
    parameters: parameters.filter((parameter) => !ours.parameters?.some((own) => isSame(own, parameter))),
    ...(requestBody && !ours.requestBody && { requestBody }),
    // With no decorator, Nest lists its default status, undescribed.
    responses: Object.fromEntries(kept.filter(([, response]) => Object.values(response).some(Boolean))),
  };
}

export function joined(
  kept: OperationObject,
  ours: OperationObject,
  statedId: string | undefined,
): OperationObject {
  const { operationId, parameters = [], responses = {}, ...rest } = ours;
  return {
    ...kept,
    ...rest,
    operationId: statedId ?? kept.operationId ?? operationId,
    parameters: [...parameters, ...(kept.parameters ?? [])],
    responses: mapValues({ ...kept.responses, ...responses }, (response, status) =>
      joinedResponse(kept.responses?.[status] ?? {}, response, status),
    ),
  };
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
