import { unnamedParameter } from '../../openapi/path-template.js';
import {
  closingParenthesis,
  concat,
  EMPTY,
  literal,
  optional,
  parameter,
  type RoutePaths,
} from '../documentation/route-paths.js';

/** Express 4's name for each capturing group. An unnamed one has a number. */
export type Keys = readonly { readonly name: string | number }[];

/** The ways to write "the path ends here", each after an optional slash. */
const END = /(?:\\\/\?)?(?:\$|\(\?=\\\/\|\$\)|\(\?:\\\/\|\$\))(?=\||$)/y;
const CAPTURE = /\\.|\[(?:\\.|[^\]\\])*\]|(\((?!\?(?!<[^=!])))/g;
/** What a parameter without a pattern of its own compiles to. */
const UNCONSTRAINED = /^(?:\[\^\\?\/(?:\\\.)?\]\+\??|\(?\.[*+]\??\)?|\(\?:\(\?!\\?\/\|.*\)\.\)\+\?)$/;
/** What the star of Express 4's `:name*` compiles to: the rest of that same parameter. */
const REST = /^\(\?:\[\\?\/(?:\\\.)?\]\.\+\?\)\?$/;

/**
 * Reads paths back from a regular expression: the user's own, or the one that is all Express 4 keeps of a mount.
 * Undefined unless it consists of fixed text, captured parameters, optional groups and alternatives.
 */
export function pathsOfRegExp(regexp: RegExp, isMount: boolean, keys?: Keys): RoutePaths | undefined {
  return new RegExpReader(unwrapped(regexp.source), keys).whole(isMount);
}

/** Express 4.18 puts one group round the alternatives of a list of paths. */
function unwrapped(source: string): string {
  const isOneGroup = source.startsWith('(?:') && closingParenthesis(source, 0) === source.length - 1;
  return isOneGroup ? source.slice('(?:'.length, -1) : source;
}

class RegExpReader {
  private at = 0;
  private captures = 0;
  private unnamed = 0;

  constructor(
    private readonly source: string,
    private readonly keys: Keys | undefined,
  ) {}

  whole(isMount: boolean): RoutePaths | undefined {
    const found = [];
    do {
      this.unnamed = 0;
      // Without anchors it also matches within other paths.
      const paths = this.take(/\^/y) === undefined ? undefined : this.sequence();
      if (paths === undefined || (this.take(END) === undefined && !isMount)) return undefined;
      found.push(...paths);
    } while (this.take(/\|/y));
    return this.at === this.source.length ? found : undefined;
  }

  private sequence(): RoutePaths | undefined {
    let paths = EMPTY;
    while (!this.sees(END) && !this.sees(/[|)]|$/y)) {
      const atom = this.atom();
      if (atom === undefined) return undefined;
      paths = concat(paths, this.take(/\?/y) ? optional(atom) : atom);
    }
    return paths;
  }

  private atom(): RoutePaths | undefined {
    if (this.take(/\(\?:/y)) return this.alternatives();
    if (this.sees(/\((?!\?(?!<[^=!]))/y)) return this.capture();
    const text = this.take(/\\[^a-zA-Z0-9]|[^\\^$.*+?()[\]{}|]/y);
    return text === undefined ? undefined : literal(text.slice(-1));
  }

  private alternatives(): RoutePaths | undefined {
    const found = [];
    do {
      const paths = this.sequence();
      if (paths === undefined) return undefined;
      found.push(...paths);
    } while (this.take(/\|/y));
    return this.take(/\)/y) ? found : undefined;
  }

  private capture(): RoutePaths | undefined {
    const end = closingParenthesis(this.source, this.at);
    const [, own, pattern = ''] = /^(?:\?<([^>]+)>)?(.*)$/s.exec(this.source.slice(this.at + 1, end)) ?? [];
    const key = this.keys?.[this.captures]?.name ?? own;
    this.captures += 1 + [...pattern.matchAll(CAPTURE)].filter(([, opening]) => opening).length;
    this.at = end + 1;
    if (REST.test(pattern)) return EMPTY;
    const name = typeof key === 'string' ? key : unnamedParameter(this.unnamed++);
    return parameter(name, UNCONSTRAINED.test(pattern) ? undefined : pattern);
  }

  private sees(sticky: RegExp): boolean {
    sticky.lastIndex = this.at;
    return sticky.test(this.source);
  }

  private take(sticky: RegExp): string | undefined {
    if (!this.sees(sticky)) return undefined;
    const text = this.source.slice(this.at, sticky.lastIndex);
    this.at = sticky.lastIndex;
    return text;
  }
}
