import type { HeadersObject, SchemaObject } from 'openapi3-ts/oas31';
import { groupBy, idOf, pascalCase } from '../core/faces/basics.js';
import { isOptional, nodeOf, toView } from '../core/faces/schemas.js';
import type { ViewLike } from '../core/index.js';
import { authorizationWordOf } from './auth.js';
import { schemaOf, type Component, type Writer } from './component.js';
import type { RouteDescription } from './options.js';
import { problemTypesOf, type ProblemList, type ProblemType } from './problem-type.js';
import { PROBLEM, problemStatuses, SERVER_PROBLEM_COMPONENT } from './problem.js';
import { guardsOf, problemsOf } from './route-views.js';

/** What the app says of how all its routes fail. */
export interface SharedFailures {
  /** The status of a response to invalid input. */
  readonly status?: number | undefined;
  readonly errors?: ProblemList | undefined;
  readonly errorFormat?: { readonly body: ViewLike; readonly contentType?: string } | undefined;
  /** Whether any other error is a 500 from demarc. */
  readonly catchAll?: boolean | undefined;
}

/** What demarc itself sends with one status. */
export interface Failure {
  readonly status: number;
  /** The titles of its problems. Undefined where invalid input or a server error has this status too. */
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
  const builtIn = new Map(
    [...problemStatuses(route, shared.status ?? 400)].map((status) => [status, [PROBLEM]]),
  );
  if (shared.catchAll) builtIn.set(500, [...(builtIn.get(500) ?? []), SERVER_PROBLEM_COMPONENT]);
  const declared = groupBy(
    [...new Set([...problemsOf(route), ...problemTypesOf(shared.errors)])],
    ({ status }) => status,
  );
  const challenges = guardsOf(route).some((anyOf) => anyOf.some(({ scheme }) => authorizationWordOf(scheme)));
  const { errorFormat } = shared;
  return [...new Set([...builtIn.keys(), ...declared.keys()])].map((status) => {
    const problems = declared.get(status) ?? [];
    return {
      status,
      description: builtIn.has(status)
        ? undefined
        : [...new Set(problems.map(({ title }) => title))].join('; '),
      contentType: errorFormat ? (errorFormat.contentType ?? 'application/json') : 'application/problem+json',
      schema: errorFormat
        ? schemaOf(nodeOf(toView(errorFormat.body)), 'response', writer)
        : unionOf(problems, builtIn.get(status) ?? [], writer),
      headers: status === 401 && challenges ? CHALLENGE : undefined,
    };
  });
}

function unionOf(
  problems: readonly ProblemType[],
  builtIn: readonly Component[],
  writer: Writer,
): SchemaObject {
  const byCode = problems.map((problem) => [problem.code, writer.link(problemComponent(problem))] as const);
  const branches = [
    ...builtIn.map((component) => writer.link(component)),
    ...byCode.map(([, link]) => link),
  ].map(($ref) => ({ $ref }));
  if (branches.length === 1) return { ...branches[0] };
  if (new Map(byCode).size < byCode.length) return { anyOf: branches };
  // The built-in problems have no code.
  const discriminator =
    builtIn.length > 0 ? undefined : { propertyName: 'code', mapping: Object.fromEntries(byCode) };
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
