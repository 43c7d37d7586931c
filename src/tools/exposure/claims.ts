// What the report says of one route.

import { ResponseTable } from '../../adapters/http/respond/responses.js';
import { layoutOf, nodeOf, toView } from '../../core/faces/schemas.js';
import type { View } from '../../core/index.js';
import { responseOf } from '../../openapi/declared-response.js';
import type { RouteDescription } from '../../openapi/options.js';
import { problemTypesOf, type ProblemType } from '../../openapi/problem-type.js';
import { guardsOf, problemsOf, viewsOf } from '../../openapi/route-views.js';
import { PARTS, resolveOptionsOf } from '../../openapi/route.js';
import { guardsText } from './audience.js';
import { EVERYTHING, fieldsIn, type Reached } from './fields.js';
import { code, type Claim } from './report.js';
import type { AppSurvey, SurveyedRoute } from './survey/app-survey.js';

/** One way in which data leaves a route or enters it. */
interface Passage {
  /** Such as ` in 404`. Empty for a success, and for a request's body. */
  readonly place: string;
  readonly guards: string;
  readonly fields: readonly Reached[];
}

const UNFILTERED: readonly Reached[] = [{ field: EVERYTHING, branch: [] }];

export function claimsOf({ routes, unseen }: AppSurvey): Claim[] {
  const hidden = unseen.map((path): Claim => ({
    section: 'unfiltered',
    lead: `${code(path)} has a sub-app that Express hides, which may send anything to`,
    guards: '',
    note: 'To list its routes, state it in `openapi.mounts`',
  }));
  const apps = new Set(routes.map(({ app }) => app));
  return [...hidden, ...routes.flatMap(claimsOfRoute), ...[...apps].flatMap(claimsOfFormat)];
}

function claimsOfRoute(route: SurveyedRoute): Claim[] {
  const { method, path } = route.description;
  const name = code(`${method} ${path}`);
  const guards = guardsText(guardsOf(route.description));
  return [
    { section: 'routes', lead: `${name} takes requests from`, guards, note: notesOf(route).join('. ') },
    ...claimsOfSender(name, [...responsesOf(route, guards), ...failuresOf(route, guards)]),
    ...claimsFor(
      inputsOf(route.description, guards),
      (place) => `accepted by ${name}${place}, from`,
      (place) => `${name} accepts unchecked data${place} from`,
    ),
  ];
}

/** Any failure of any route has the format, so it is listed once. */
function claimsOfFormat({ errorFormat }: SurveyedRoute['app']): Claim[] {
  if (errorFormat === undefined) return [];
  const fields = sentBy(toView(errorFormat.body));
  return claimsOfSender(code('errorFormat'), [{ place: '', guards: '', fields }]);
}

function claimsOfSender(name: string, passages: readonly Passage[]): Claim[] {
  return claimsFor(
    passages,
    (place) => `sent by ${name}${place}, to`,
    (place) => `${name} sends unfiltered data${place} to`,
  );
}

function claimsFor(
  passages: readonly Passage[],
  ofField: (place: string) => string,
  ofAll: (place: string) => string,
): Claim[] {
  return passages.flatMap(({ place, guards, fields }) =>
    fields.map(({ field, inside, branch }): Claim =>
      field === EVERYTHING
        ? { section: 'unfiltered', lead: ofAll(place), guards, branch }
        : { section: 'fields', field, inside, lead: ofField(place), guards, branch },
    ),
  );
}

function notesOf({ description, app }: SurveyedRoute): string[] {
  const security = description.security ?? (description.auth ? undefined : app.openapi?.security) ?? [];
  const schemes = [...new Set(security.flatMap(Object.keys))].sort();
  const responses = Object.values({ ...app.responses, ...description.responses });
  const types = [
    ...new Set(responses.flatMap((entry) => Object.keys(responseOf(entry).alternatives ?? {}))),
  ].sort();
  return [
    ...(types.length > 0 ? [`It also sends its fields as ${types.map(code).join(', ')}`] : []),
    ...(description.hidden ? ['It is hidden'] : []),
    ...(schemes.length > 0
      ? [`Its \`security\` names ${schemes.map(code).join(', ')}, which demarc does not check`]
      : []),
  ];
}

const sentBy = (view: View): Reached[] => fieldsIn(layoutOf(nodeOf(view)), 'sent');

function responsesOf({ description, app }: SurveyedRoute, guards: string): Passage[] {
  const responses = { ...app.responses, ...description.responses };
  const passages = Object.entries(responses).flatMap(([status, entry]): Passage[] => {
    const { body, stream, file } = responseOf(entry);
    const place = status.startsWith('2') ? '' : ` in ${status}`;
    if (stream) {
      return [...stream.views].map(([event, item]) => ({
        place: stream.isNamed ? `${place} in the event ${code(event)}` : place,
        guards,
        fields: sentBy(item),
      }));
    }
    return body === null || status === '204'
      ? []
      : [{ place, guards, fields: body && !file ? sentBy(body) : UNFILTERED }];
  });
  const { status = 200 } = description;
  const isOpen = status !== 204 && !ResponseTable.from(responses).filterFor(status);
  return isOpen ? [...passages, { place: '', guards, fields: UNFILTERED }] : passages;
}

function failuresOf({ description, app }: SurveyedRoute, guards: string): Passage[] {
  const passageOf = ({ code: name, data }: ProblemType, guards: string): Passage[] =>
    data ? [{ place: ` in the problem ${code(name)}`, guards, fields: sentBy(data) }] : [];
  const gates = guardsOf(description);
  // A guard sends its problems to those whom it does not let in.
  const ofGuards = new Map<ProblemType, string>();
  for (const [index, anyOf] of [...gates.entries()].reverse())
    for (const problem of anyOf.flatMap(({ problems }) => problems))
      ofGuards.set(problem, guardsText(gates.slice(0, index)));
  return [...problemsOf(description), ...problemTypesOf(app.errors)].flatMap((problem) =>
    passageOf(problem, ofGuards.get(problem) ?? guards),
  );
}

function inputsOf(route: RouteDescription, guards: string): Passage[] {
  const passages = PARTS.flatMap((part) =>
    viewsOf(route, part).map((view) => ({
      place: part === 'body' ? '' : ` in the ${part === 'params' ? 'path' : part}`,
      guards,
      fields: fieldsIn(layoutOf(nodeOf(view, resolveOptionsOf(part, route.method))), 'accepted'),
    })),
  );
  const isOpen = route.body === undefined && ['POST', 'PUT', 'PATCH'].includes(route.method);
  return isOpen ? [...passages, { place: '', guards, fields: UNFILTERED }] : passages;
}
