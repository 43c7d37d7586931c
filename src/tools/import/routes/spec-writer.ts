import { classPlanOf } from '../class-plan.js';
import { callCode, flat, literalCode, objectCode, type Code } from '../code.js';
import { hasReadOnly, keywordsOf, type Definition } from '../definition.js';
import { express, type Writing } from '../expression.js';
import { saysType } from '../field.js';
import { constantName } from '../names.js';
import { isText } from './content.js';
import { data, dataOf, entry, type Entries } from './entries.js';
import type { Content, Operation, RequestBody, Response } from './operation.js';
import { fileOptions } from './uploads.js';

function securityCode(security: unknown): Code | undefined {
  if (!Array.isArray(security)) return undefined;
  const code = flat(literalCode(security));
  // The compiler would give each requirement the others' keys, as undefined.
  return security.length > 1 ? `${code} as Record<string, string[]>[]` : code;
}

/** Writes operations as specs, and notes what the code must import. */
export class SpecWriter {
  readonly library = new Set<string>();
  readonly uses = new Set<Definition>();
  readonly bindings = new Set<string>();

  spec({ notes, parts, body, responses, openapi }: Operation): Code {
    const statuses = [...responses].map(([status, response]) => [status, this.response(response)] as const);
    const { security, ...others } = notes;
    return objectCode([
      ...dataOf(others),
      ...entry('security', securityCode(security)),
      ...[...parts].flatMap(([part, definition]) => entry(part, this.whole(definition))),
      ...(body ? this.request(body) : []),
      ...entry('responses', statuses.length > 0 ? objectCode(statuses) : undefined),
      ...data('openapi', Object.keys(openapi).length > 0 ? openapi : undefined),
    ]);
  }

  private request(body: RequestBody): Entries {
    const { schema, isFile, types, required, form, examples } = body;
    const optional = required ? '' : '.optional()';
    let code: string;
    if (isFile)
      code = required
        ? this.file(fileOptions(types))
        : this.call('view', this.file(fileOptions(types))) + optional;
    else if (schema)
      code = this.view(schema, form !== undefined, (hasReadOnly(schema) ? '.writable()' : '') + optional);
    else
      code =
        this.call('view', form ? "{ type: 'object' }" : types.every(isText) ? "{ type: 'string' }" : 'true') +
        optional;
    const isImplied = isFile && fileOptions(types).types !== undefined;
    return [
      ['body', code],
      ...data('consumes', isImplied ? undefined : types),
      ...data('examples', examples),
    ];
  }

  private response({ description, content, headers }: Response): Code {
    return objectCode([
      ...data('description', description),
      ...(content ? this.content(content) : entry('body', 'null')),
      ...entry('headers', headers && this.whole(headers)),
    ]);
  }

  private content({ schema, isFile, types, examples }: Content): Entries {
    const [type] = types;
    const body = isFile
      ? this.file({ types: types.flatMap((each) => fileOptions([each]).types ?? 'application/octet-stream') })
      : schema && this.view(schema, false);
    const isImplied = isFile || (schema && (type === 'application/json' || type === '*/*'));
    return [
      ...entry('body', body),
      ...data('contentType', isImplied ? undefined : type),
      ...data('examples', examples),
    ];
  }

  /** The class of some parameters. */
  private whole(definition: Definition): string {
    if (!classPlanOf(definition)) return this.view(definition, true);
    this.use(definition, definition.name);
    return definition.name;
  }

  private view(definition: Definition, isObject: boolean, methods = ''): string {
    const writing: Writing = {
      definition,
      uses: new Map(),
      calls: this.library,
      isReady: () => true,
      size: 0,
    };
    // A constant's own type says nothing of its values, so its schema is written in place.
    const schema = classPlanOf(definition) ? { $ref: definition } : keywordsOf(definition.schema);
    const { code } = express(saysType(schema) ? schema : { allOf: [schema] }, 'value', writing, {
      entered: [],
      isObject,
    });
    for (const used of writing.uses.keys())
      this.use(used, classPlanOf(used) ? used.name : constantName(used.name));
    const call = this.call('view', flat(code).replace(/^\(\) => /, ''));
    if ([...writing.uses.keys()].every(classPlanOf) || classPlanOf(definition)) return call + methods;
    this.library.add('type View');
    this.use(definition, `type ${definition.name}`);
    return methods
      ? `(${call} as View<${definition.name}>)${methods}`
      : `${call} as View<${definition.name}>`;
  }

  private use(definition: Definition, binding: string): void {
    this.uses.add(definition);
    this.bindings.add(binding);
  }

  private file(options: { types?: string[] }): string {
    return this.call('file', ...(options.types ? [literalCode(options)] : []));
  }

  private call(name: string, ...args: Code[]): string {
    this.library.add(name);
    return flat(callCode(name, args));
  }
}
