import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isObject, remember } from '../../core/faces/basics.js';
import { Failure } from '../cli/command.js';
import { childrenOf, inside, keyOf, located, fail, rootOf, type Place, type Source } from './place.js';
import { readSource } from './source.js';

const DATA = new Set(['const', 'enum', 'default', 'example', 'examples']);
const NAMED = new Set(['properties', 'patternProperties', 'definitions', '$defs', 'schemas', 'responses']);

/** Finds what a `$ref` means, among the given files and the local files that they refer to. */
export class References {
  readonly #byUrl = new Map<string, Place>();
  readonly #bases = new WeakMap<object, string>();
  /** The schemas with each `$dynamicAnchor`. Those with `$recursiveAnchor` are under `''`. */
  readonly #anchors = new Map<string, Place[]>();

  add(source: Source): void {
    this.#byUrl.set(source.url, rootOf(source));
    this.#index(rootOf(source), source.url, false);
  }

  /** `holder` is the object that has the reference. */
  resolve(holder: Place, reference: unknown): Place {
    if (typeof reference !== 'string') return fail(holder, 'a reference must be a string.');
    const base = this.#bases.get(Object(holder.value)) ?? holder.source.url;
    const [address = '', fragment = ''] = reference.split(/#(.*)/s);
    const url = address ? absolute(address, base) : base;
    // Files with a web address as their `$id` still refer to their neighbours by file name.
    const beside = absolute(address, holder.source.url);
    const resource = this.#byUrl.get(url) ?? this.#byUrl.get(beside) ?? this.#load(beside, holder, reference);
    const name = decoded(fragment);
    const keys = name.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    const target = keys[0]
      ? this.#byUrl.get(`${this.#bases.get(Object(resource.value)) ?? url}#${name}`)
      : inside(resource, ...keys.slice(1));
    return target?.value === undefined ? fail(holder, `the reference "${reference}" leads nowhere.`) : target;
  }

  /**
   * The target of a `$dynamicRef` or `$recursiveRef`. It is not certain where several schemas have the anchor,
   * since the way by which validation comes would then decide.
   */
  resolveDynamic(holder: Place, reference: unknown): { target: Place | undefined; isCertain: boolean } {
    const name = decoded(String(reference).split('#')[1] ?? '');
    const around = holder.path.map((_, index) =>
      inside(rootOf(holder.source), ...holder.path.slice(0, index + 1)),
    );
    const anchored = (): Place[] => this.#anchors.get(name) ?? [];
    // The schemas of an API description have no `$id` as a rule, so "#" would be the whole document.
    const nearest =
      holder.source.isApi && String(reference).startsWith('#')
        ? around.findLast(({ value }) => anchored().some((anchor) => anchor.value === value))
        : undefined;
    if (nearest) return { target: nearest, isCertain: anchored().length === 1 };

    const initial = this.#tryResolve(holder, reference);
    if (!initial || (initial.source.isApi && initial.path.length === 0)) {
      const [only, ...others] = anchored();
      return { target: others.length === 0 ? only : undefined, isCertain: true };
    }
    const isAnchored = anchored().some(({ value }) => value === initial.value);
    return { target: initial, isCertain: !isAnchored || anchored().length === 1 };
  }

  #tryResolve(holder: Place, reference: unknown): Place | undefined {
    try {
      return this.resolve(holder, reference);
    } catch (error) {
      if (error instanceof Failure) return undefined;
      throw error;
    }
  }

  /** The end of a chain of references to a response, a parameter or the like. */
  follow(start: Place): Place {
    const seen = new Set<unknown>();
    let place = start;
    while (isObject(place.value) && '$ref' in place.value) {
      if (seen.has(place.value)) fail(start, 'this reference leads back to itself.');
      seen.add(place.value);
      place = this.resolve(place, place.value.$ref);
    }
    return place;
  }

  #load(url: string, holder: Place, reference: string): Place {
    if (!/^file:\/\/\/(?!\/)/.test(url) || /%2f|%5c/i.test(url)) {
      fail(
        holder,
        `"${reference}" is not a local file, and nothing is fetched. Pass a file that has this address as its $id.`,
      );
    }
    const path = fileURLToPath(url.replace(/%(?![\da-f]{2})/gi, '%25'));
    if (!existsSync(path) || !statSync(path).isFile())
      fail(holder, `the reference "${reference}" names a file that does not exist.`);
    const source = { ...readSource(path, holder.source.refHidesSiblings), url };
    this.add(source);
    return rootOf(source);
  }

  #index(place: Place, outerBase: string, isMap: boolean): void {
    const { value, source } = place;
    let base = outerBase;
    if (isObject(value) && !isMap) {
      const id = value.$id ?? (source.isApi ? undefined : value.id);
      const [address, fragment] = typeof id === 'string' ? id.split('#') : [];
      if (address) this.#claim((base = absolute(address, base)), place);
      for (const anchor of [fragment, value.$anchor, value.$dynamicAnchor])
        if (typeof anchor === 'string' && anchor) this.#byUrl.set(`${base}#${anchor}`, place);
      const dynamic = value.$recursiveAnchor === true ? '' : value.$dynamicAnchor;
      if (typeof dynamic === 'string') remember(this.#anchors, dynamic, () => []).push(place);
    }
    if (isObject(value)) this.#bases.set(value, base);
    for (const child of childrenOf(place)) {
      const key = keyOf(child);
      if (isMap || !DATA.has(key)) this.#index(child, base, !isMap && NAMED.has(key));
    }
  }

  #claim(url: string, place: Place): void {
    const rival = this.#byUrl.get(url);
    if (rival && JSON.stringify(rival.value) !== JSON.stringify(place.value))
      fail(place, `its $id is taken by another schema (${located(rival, url)}). Give each its own.`);
    if (!rival) this.#byUrl.set(url, place);
  }
}

function absolute(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href : address;
}

function decoded(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    // A bare percent sign is common in hand-written references.
    return fragment;
  }
}
