import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { createParser, type EventSourceMessage } from 'eventsource-parser';
import type { Draft, Operation } from './requests.js';
import { isJson, operationsIn } from './requests.js';
import { resolved } from './values.js';

export interface Reply {
  status: number;
  headers: Headers;
  text: string;
}

/** A stock Ajv reads 3.0's `nullable`, but not its exclusive bounds, which are flags. */
function withNumericBounds(_key: string, value: any): unknown {
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (value?.[flag] === true) value = { ...value, [flag]: value[bound], [bound]: undefined };
  }
  return value;
}

/** Judges requests and responses by a served document alone. Each method lists faults. */
export class Judge {
  readonly operations: Map<string, Operation>;
  private readonly ajv = addFormats(new Ajv2020({ strict: false }));
  private readonly validators = new Map<unknown, ReturnType<Ajv2020['compile']>>();

  constructor(readonly document: any) {
    this.operations = operationsIn(document);
    this.ajv.addSchema(this.readable({ components: document.components }), 'document');
  }

  request({ parameters = [], requestBody }: Operation, draft: Draft): string[] {
    const faults = parameters.flatMap(({ name, required, schema, content }, index) => {
      const value = draft.parameters[index];
      if (value === undefined) return required ? [`${name} is missing`] : [];
      return this.faults(name, schema ?? content['application/json'].schema, value);
    });
    if (draft.type === undefined) return requestBody?.required ? [...faults, 'the body is missing'] : faults;
    const media = requestBody.content[draft.type];
    if (media === undefined) return [...faults, `${draft.type} is not documented`];
    if (draft.body instanceof File)
      return draft.body.size > media.schema['x-max-bytes'] ? [...faults, 'the file is too large'] : faults;
    const body = JSON.stringify(draft.body, (_, value) => (value instanceof File ? 'bytes' : value));
    return [
      ...faults,
      ...this.faults('body', media.schema, JSON.parse(body)),
      ...this.files(media, draft.body),
    ];
  }

  response({ responses }: Operation, { status, headers, text }: Reply): string[] {
    const declared = responses[status] ?? responses[`${String(status)[0]}XX`] ?? responses.default;
    if (declared === undefined) return [`${status} is not documented`];
    const faults = Object.entries<any>(declared.headers ?? {}).flatMap(([name, { required, schema }]) => {
      const value = headers.get(name);
      if (value === null) return required ? [`${name} is missing`] : [];
      return this.faults(name, schema, schema.type === 'integer' ? Number(value) : value);
    });
    if (declared.content === undefined) return text === '' ? faults : [...faults, 'no body is documented'];
    const type = headers.get('content-type')?.split(';')[0] ?? '';
    const media = declared.content[type];
    if (media === undefined) return [...faults, `${type} is not documented`];
    return [...faults, ...this.content(type, media, text)];
  }

  private content(type: string, { schema, ...media }: any, text: string): string[] {
    const itemSchema = media.itemSchema ?? media['x-itemSchema'];
    if (type === 'text/event-stream') return this.events(itemSchema, text);
    if (type === 'application/jsonl')
      return text
        .trimEnd()
        .split('\n')
        .flatMap((line) => this.faults('line', itemSchema, JSON.parse(line)));
    if (isJson(type)) return this.faults('body', schema, JSON.parse(text));
    return schema && schema.format !== 'binary' ? this.faults('body', schema, text) : [];
  }

  /** To a validator `contentSchema` is only an annotation, so the data is checked apart. */
  private events(itemSchema: any, text: string): string[] {
    const items: EventSourceMessage[] = [];
    createParser({ onEvent: (item) => items.push(item) }).feed(text);
    if (items.length === 0) return ['there is no event'];
    return items.flatMap((item) => {
      const branch = itemSchema.oneOf.find((each: unknown) => this.faults('event', each, item).length === 0);
      const { data } = branch?.properties ?? {};
      return [
        ...this.faults('event', itemSchema, item),
        ...(data
          ? this.faults('data', data.contentSchema ?? data['x-contentSchema'], JSON.parse(item.data))
          : []),
      ];
    });
  }

  /** JSON Schema cannot see a file's type or size. */
  private files({ schema, encoding }: any, body: unknown): string[] {
    return Object.entries(body ?? {}).flatMap(([key, file]) => {
      if (!(file instanceof File)) return [];
      const types = encoding?.[key]?.contentType?.split(', ') ?? [file.type];
      const limit = resolved(this.document, schema).properties[key]['x-max-bytes'] ?? Infinity;
      return types.includes(file.type) && file.size <= limit ? [] : [`${key} is the wrong file`];
    });
  }

  private faults(name: string, schema: unknown, value: unknown): string[] {
    const validate = this.validators.get(schema) ?? this.ajv.compile(this.readable(schema));
    this.validators.set(schema, validate);
    return validate(value) ? [] : [this.ajv.errorsText(validate.errors, { dataVar: name })];
  }

  private readable(schema: unknown): object {
    const text = JSON.stringify(
      schema,
      this.document.openapi.startsWith('3.0') ? withNumericBounds : undefined,
    );
    return JSON.parse(text.replaceAll('"#/components/', '"document#/components/'));
  }
}
