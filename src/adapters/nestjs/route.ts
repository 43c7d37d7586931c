import { isObject, remember } from '../../core/faces/basics.js';
import { PARTS, type Responses, type RouteSpec } from '../../openapi/route.js';
import { badDeclaration } from '../controllers/routes.js';
import { isGuarded } from '../http/guard/pass-gates.js';
import { lowestSuccess } from '../http/handle/handler-spec.js';
import type { Declaration } from './declaration.js';
import type { EnvelopePlan } from './envelope.js';
import { common, KEYS } from './nest.js';

const ROUTE = 'demarc:route';
/** How the keys of Nest's arguments start for `@Res` and `@Next`. */
const TAKES_RESPONSE = /^[12]:/;

const byPrototype = new WeakMap<object, Map<string | symbol, NestRoute>>();

/** A method with `@Validate`. What it reads of Nest's decorators holds only once the class is complete. */
export class NestRoute {
  /** `Class.method`, for messages. */
  readonly label: string;
  /** From top to bottom. */
  readonly declarations: Declaration[] = [];
  readonly #prototype: object;
  readonly #key: string | symbol;

  private constructor(prototype: object, key: string | symbol) {
    this.label = `${prototype.constructor.name}.${String(key)}`;
    this.#prototype = prototype;
    this.#key = key;
  }

  static at(prototype: object, key: string | symbol): NestRoute {
    const routes = remember(byPrototype, prototype, () => new Map());
    return remember(routes, key, () => new NestRoute(prototype, key));
  }

  /** The route of a method, or of a handler to which Nest has copied a method's metadata. */
  static of(handler: unknown): NestRoute | undefined {
    return typeof handler === 'function' ? Reflect.getMetadata(ROUTE, handler) : undefined;
  }

  get #method(): object {
    return Reflect.get(this.#prototype, this.#key);
  }

  read<T>(key: string): T | undefined {
    return Reflect.getMetadata(key, this.#method);
  }

  /** Applies method decorators to the method as it now is. */
  decorate(...decorators: MethodDecorator[]): void {
    Reflect.defineMetadata(ROUTE, this, this.#method);
    for (const decorator of decorators) decorator(this.#prototype, this.#key, { value: this.#method });
  }

  get isGuarded(): boolean {
    return this.declarations.some(({ plan }) => isGuarded(plan));
  }

  get responses(): Responses {
    return Object.assign({}, ...this.specsFor('POST').map(({ responses }) => responses));
  }

  specsFor(method: string): RouteSpec[] {
    return this.declarations.flatMap(({ plan }) => plan.specsFor(method));
  }

  /** The names that `@Valid` can be given. */
  partsFor(method: string): string[] {
    const specs = this.specsFor(method);
    const parts = PARTS.filter((part) => specs.some((spec) => part in spec));
    return [...parts, ...(this.isGuarded ? ['caller'] : []), 'signal'];
  }

  /** Whether the method's result is the body. With `@Res`, `@Redirect`, `@Render` or `@Sse` it is not. */
  get sendsResult(): boolean {
    return !this.#takesResponse && ![KEYS.redirect, KEYS.render, KEYS.sse].some((key) => this.read(key));
  }

  get #takesResponse(): boolean {
    const { constructor } = this.#prototype;
    const keys = Object.keys(Reflect.getMetadata(KEYS.arguments, constructor, this.#key) ?? {});
    return (
      keys.some((key) => TAKES_RESPONSE.test(key)) &&
      !Reflect.getMetadata(KEYS.passthrough, constructor, this.#key)
    );
  }

  get #statedStatus(): number | undefined {
    return this.declarations.findLast(({ status }) => status !== undefined)?.status;
  }

  /** The status of the response, unless the handler chooses another. */
  get status(): number {
    const redirect = this.read<{ statusCode?: number }>(KEYS.redirect);
    if (isObject(redirect)) return Number(redirect.statusCode ?? 302);
    const usual = this.read(KEYS.method) === common.RequestMethod.POST ? 201 : 200;
    const { responses } = this;
    const implied = usual in responses ? usual : (lowestSuccess(responses) ?? usual);
    return this.read<number>(KEYS.httpCode) ?? this.#statedStatus ?? implied;
  }

  /** The envelope of its results, given the app's. */
  envelopeIn(shared: EnvelopePlan | undefined): EnvelopePlan | undefined {
    const own = this.declarations.findLast(({ envelope }) => envelope !== undefined)?.envelope;
    return (this.sendsResult && (own ?? shared)) || undefined;
  }

  /** Throws where Nest's decorators contradict the spec. */
  check(): void {
    if (this.read(KEYS.method) === undefined)
      throw badDeclaration(
        `${this.label}: @Validate needs an HTTP route. Put @Get, @Post or a sibling beside it.`,
      );
    const stated = this.#statedStatus;
    if (stated !== undefined && stated !== this.status)
      throw badDeclaration(
        `${this.label}: status is ${stated}, but Nest would send ${this.status}. State it once.`,
      );
    if (this.read(KEYS.sse) && lowestSuccess(this.responses) !== undefined) {
      throw badDeclaration(
        `${this.label}: what @Sse sends passes through no view. Use @Get, declare events() as the response, and return an async iterable.`,
      );
    }
  }
}
