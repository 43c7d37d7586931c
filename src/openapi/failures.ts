import type { HeadersObject, SchemaObject } from 'openapi3-ts/oas31';
import { groupBy, idOf, pascalCase } from '../core/faces/basics.js';
import { isOptional, nodeOf, toView } from '../core/faces/schemas.js';
import type { ViewLike } from '../core/index.js';
import { authorizationWordOf } from './auth.js';
import { schemaOf, type Component, type Writer } from './component.js';
import type { RouteDescription } from './options.js';
import { problemTypesOf, type ProblemList, type ProblemType } from './problem-type.js';
import { PROBLEM, problemStatuses } from './problem.js';
import { guardsOf, problemsOf } from './route-views.js';

/** What the app says of how all its routes fail. */
export interface SharedFailures {
  /** The status of a response to invalid input. */
  readonly status?: number | undefined;
  readonly errors?: ProblemList | undefined;
  readonly errorFormat?: { readonly body: ViewLike; readonly contentType?: string } | undefined;
}

/** What demarc itself sends with one status. */
export interface Failure {
  readonly status: number;
  /** The titles of its problems. Undefined where invalid input has this status too. */
  readonly description: string | undefined;
  readonly contentType: string;
  readonly schema: SchemaObject;
  readonly headers: HeadersObject | undefined;
}

const CHALLENGE: HeadersObject = {
  'WWW-Authenticate': { description: 'How to authenticate.', schema: { type: 'string' } },
};

/** Each status with which validation, a guard or a declared problem ends a request to this route. */
export function failuresOf(route: RouteDescription, shared: SharedFailures, writer: Writer): Failure[] {
  const invalid = problemStatuses(route, shared.status ?? 400);
  const declared = groupBy(
    [...new Set([...problemsOf(route), ...problemTypesOf(shared.errors)])],
    ({ status }) => status,
  );
  const challenges = guardsOf(route).some((anyOf) => anyOf.some(({ scheme }) => authorizationWordOf(scheme)));
  const { errorFormat } = shared;
  return [...new Set([...invalid, ...declared.keys()])].map((status) => {
    const problems = declared.get(status) ?? [];
    return {
      status,
      description: invalid.has(status)
        ? undefined
        : [...new Set(problems.map(({ title }) => title))].join('; '),
      contentType: errorFormat ? (errorFormat.contentType ?? 'application/json') : 'application/problem+json',
      schema: errorFormat
        ? schemaOf(nodeOf(toView(errorFormat.body)), 'response', writer)
        : unionOf(problems, invalid.has(status), writer),
      headers: status === 401 && challenges ? CHALLENGE : undefined,
    };
  });
}

function unionOf(problems: readonly ProblemType[], withInvalid: boolean, writer: Writer): SchemaObject {
  const byCode = problems.map((problem) => [problem.code, writer.link(problemComponent(problem))] as const);
  const branches = [...(withInvalid ? [writer.link(PROBLEM)] : []), ...byCode.map(([, link]) => link)].map(
    ($ref) => ({ $ref }),
  );
  if (branches.length === 1) return { ...branches[0] };
  if (new Map(byCode).size < byCode.length) return { anyOf: branches };
  // The response to invalid input has `errors` in place of a code.
  const discriminator = withInvalid
    ? undefined
    : { propertyName: 'code', mapping: Object.fromEntries(byCode) };
  return { oneOf: branches, discriminator };
}

function problemComponent(problem: ProblemType): Component {
  const { status, code, title, type, data } = problem;
  return {
    key: `problem ${idOf(problem)}`,
    name: `${pascalCase(code)}Problem`,
    kind: 'built-in',
    origin: PROBLEM.origin,
    traits: [String(status)],
    write: (writer) => ({
      type: 'object',
      description: title,
      properties: {
        type: { type: 'string', format: 'uri-reference', enum: [type] },
        // It is translated, so it is no constant.
        title: { type: 'string', ...(writer.version === '3.0' ? { example: title } : { examples: [title] }) },
        status: { type: 'integer', enum: [status] },
        code: { type: 'string', enum: [code] },
        detail: { type: 'string' },
        data: data && schemaOf(nodeOf(data), 'response', writer),
      },
      required: ['type', 'title', 'status', 'code', ...(data && !isOptional(data) ? ['data'] : [])],
    }),
  };
}
