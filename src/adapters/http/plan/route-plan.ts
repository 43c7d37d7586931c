import { checkOptionNames, essenceOf } from '../../../core/faces/basics.js';
import { canBePlannedLater, pipelineOf, type Pipeline } from '../../../core/faces/runtime.js';
import {
  holdsFile,
  isOptional,
  isView,
  layoutOf,
  nameOf,
  nodeOf,
  toView,
  type Layout,
  type ResolveOptions,
} from '../../../core/faces/schemas.js';
import { view, type View } from '../../../core/index.js';
import type { Auth } from '../../../openapi/auth.js';
import { checkOverlay } from '../../../openapi/overlay.js';
import { problemTypesOf, type ProblemType } from '../../../openapi/problem-type.js';
import { PARTS, resolveOptionsOf, SPEC_KEYS, type Part, type RouteSpec } from '../../../openapi/route.js';
import { toBodyView, wholeFileOf } from '../../../openapi/whole-file.js';
import { Gate } from '../guard/gate.js';
import { planRawBody, type RawBodyPlan } from '../media/raw-body-plan.js';
import { needContext } from '../problem/problem-body.js';
import { isForm } from '../read/form.js';
import { jsonFieldsOf } from '../read/json-parts.js';
import { namesOf, type Names } from '../read/named-values.js';
import { wildcardsOf, type Wildcard } from '../read/wildcards.js';
import { ResponseTable } from '../respond/responses.js';
import { badOption } from './bad-option.js';
import { compileWhenIdle } from './idle-compiling.js';

/** How one part is read. The usual pipeline is made in idle time. A body's second one, JSON or text, waits until a client needs it. */
export class PartPlan {
  readonly part: Part;
  /** Whether a `choose` is in its view. */
  readonly needsContext: boolean;
  readonly #view: View;
  readonly #reading: ResolveOptions;
  #json: Pipeline | undefined;
  #text: Pipeline | undefined;
  #names: Names | undefined;
  #wildcards: readonly Wildcard[] | undefined;
  #wantsFiles: boolean | undefined;
  #jsonFields: readonly string[] | undefined;

  constructor(part: Part, partView: View, method: string) {
    this.part = part;
    this.#view = partView;
    this.#reading = resolveOptionsOf(part, method);
    const usual = (): Pipeline => (part === 'body' && !this.wantsFiles ? this.json : this.text);
    const planned = canBePlannedLater(nodeOf(partView, this.#reading)) ? undefined : usual();
    this.needsContext = planned?.needsContext ?? false;
    compileWhenIdle(usual);
    if (part !== 'body' && this.#layout.types?.has('object') === false) {
      const kind = this.#layout.types.has('array') ? 'a list' : 'not an object';
      throw badOption(
        `${nameOf(partView)} is ${kind}, but ${part} has named values. Make it a field of a class.`,
      );
    }
  }

  get json(): Pipeline {
    return (this.#json ??= this.#plan('json'));
  }

  get text(): Pipeline {
    return (this.#text ??= this.#plan('text'));
  }

  get names(): Names {
    return (this.#names ??= namesOf(this.#layout));
  }

  get wildcards(): readonly Wildcard[] {
    return (this.#wildcards ??= wildcardsOf(this.#layout));
  }

  get isOptional(): boolean {
    return isOptional(this.#view);
  }

  get wantsFiles(): boolean {
    return (this.#wantsFiles ??= holdsFile(this.#layout));
  }

  get jsonFields(): readonly string[] {
    return (this.#jsonFields ??= jsonFieldsOf(this.#layout));
  }

  #plan(from: 'json' | 'text'): Pipeline {
    return pipelineOf(this.#view, { ...this.#reading, from });
  }

  get #layout(): Layout {
    return layoutOf(nodeOf(this.#view, this.#reading));
  }
}

/** What a route reads under one method. */
export interface MethodPlan {
  readonly spec: RouteSpec;
  readonly parts: readonly PartPlan[];
  readonly body: PartPlan | undefined;
  /** Whether a `choose` is in any part. */
  readonly needsContext: boolean;
  /** The essences of `consumes`, or of a whole file's types. */
  readonly consumes: readonly string[] | undefined;
  readonly rawBody: RawBodyPlan | undefined;
}

/** What is known of a route that has its handler, besides what `validate` takes. */
export interface Setting extends Pick<RouteSpec, 'operationId'> {
  /** The status that the handler responds with. */
  readonly status?: number;
  /** Descriptions of its tags, by name. */
  readonly tagDescriptions?: Readonly<Record<string, string>>;
  /** The guards of its controller, which run ahead of its own. */
  readonly auths?: readonly Auth[];
  /** What documents show in place of the spec's, where the app wraps what the route sends. */
  readonly responses?: RouteSpec['responses'];
}

/** The arguments of one `validate()` call, checked. The method is not known until a request or a document asks. */
export class RoutePlan {
  readonly gates: readonly Gate[];
  readonly responses: ResponseTable | undefined;
  /** Those of `errors` and of the guards. */
  readonly problems: readonly ProblemType[];
  /** Whether a `choose` is in anything that the route sends. */
  readonly needsContext: boolean;
  readonly #specFor: (method: string) => RouteSpec;
  readonly #setting: Setting;
  readonly #usual: MethodPlan;
  #reading: MethodPlan | undefined;
  #patching: MethodPlan | undefined;

  constructor(args: readonly unknown[], setting: Setting = {}) {
    this.#specFor = expand(args);
    this.#setting = setting;
    this.#usual = this.#plan('POST');
    const { spec } = this.#usual;
    checkOverlay(spec.openapi);
    const auths = [...(setting.auths ?? []), ...(Object.hasOwn(spec, 'auth') ? [spec.auth] : [])];
    this.gates = auths.map((auth) => new Gate(auth));
    this.responses = spec.responses && ResponseTable.from(spec.responses);
    this.problems = [...problemTypesOf(spec.errors), ...this.gates.flatMap(({ problems }) => problems)];
    this.needsContext = this.responses?.needsContext === true || needContext(this.problems);
  }

  /** What documents learn of the route, as if each guard round it had a `validate()` call of its own. */
  specsFor(method: string): RouteSpec[] {
    const { auths = [], ...known } = this.#setting;
    return [...auths.map((auth) => ({ auth })), { ...this.#specFor(method), ...known }];
  }

  planFor(method: string): MethodPlan {
    if (method === 'GET' || method === 'HEAD') return (this.#reading ??= this.#plan('GET'));
    return method === 'PATCH' ? (this.#patching ??= this.#plan('PATCH')) : this.#usual;
  }

  #plan(method: string): MethodPlan {
    const spec = this.#specFor(method);
    const parts = PARTS.flatMap((part) => {
      // A key that holds undefined is most often a class from a circular import, so it is an error too.
      if (!Object.hasOwn(spec, part)) return [];
      if (spec[part] === undefined) {
        throw badOption(`validate() got undefined as ${part}. Give a class or a view, or leave the key out.`);
      }
      return [new PartPlan(part, toBodyView(spec[part]), method)];
    });
    const consumes = consumesOf(spec);
    return {
      spec,
      parts,
      body: parts.find(({ part }) => part === 'body'),
      needsContext: parts.some((part) => part.needsContext),
      consumes,
      rawBody: planRawBody(spec, consumes),
    };
  }
}

function consumesOf({
  body,
  consumes = body && wholeFileOf(toBodyView(body))?.types,
}: RouteSpec): string[] | undefined {
  if (consumes === undefined) return undefined;
  const types = [consumes].flat().map((type) => essenceOf(String(type)));
  if (types.length === 0 || !types.every((type) => /^[^\s/,]+\/[^\s/,]+$/.test(type))) {
    throw badOption("consumes must be a media type, or a list of them, such as ['application/json'].");
  }
  return types;
}

/** Turns each way of calling `validate` into a spec. */
function expand([subject, ...rest]: readonly unknown[]): (method: string) => RouteSpec {
  if (isForm(subject) && !isView(subject)) {
    checkOptionNames('validate()', subject, SPEC_KEYS);
    if (rest.length > 0)
      throw badOption('validate({ … }) takes one argument. Choose a group with view(Class, group).');
    const spec: RouteSpec = { ...subject };
    return () => spec;
  }
  const [group, options = {}] = isForm(rest[0]) ? [undefined, rest[0]] : rest;
  const part = chosenPart(options);
  if (isView(subject) && group !== undefined) {
    throw badOption('validate() got a view and a group. A view has its group already: leave the group out.');
  }
  // `toView` and `view` check their arguments, whatever the types say.
  const chosen = group === undefined ? toView(subject as never) : view(subject as never, group as never);
  const spec: RouteSpec = { [part ?? 'body']: chosen };
  const onReads: RouteSpec = part === undefined ? { query: chosen } : spec;
  return (method) => (method === 'GET' || method === 'HEAD' ? onReads : spec);
}

function chosenPart(options: unknown): Part | undefined {
  if (isForm(options)) {
    checkOptionNames('validate(Class, group, { … })', options, ['in']);
    const part = PARTS.find((each) => each === options.in);
    if (part !== undefined || options.in === undefined) return part;
  }
  throw badOption(`The last argument of validate() must be { in: part }, with one of ${PARTS.join(', ')}.`);
}
