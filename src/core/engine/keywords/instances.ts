import { _ } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';
import { covers, essenceOf } from '../../base/media-type.js';
import { isDate, isFile } from '../../base/objects.js';
import { NAMES } from './generated-names.js';

const isValidDate = (value: unknown): boolean => isDate(value) && !Number.isNaN(value.getTime());

/** A `Date` field takes its wire form, or a `Date` that a sanitizer or the caller has made already. */
export const unlessDate: CodeKeywordDefinition = {
  keyword: '$unlessDate',
  trackErrors: true,
  code(context) {
    const { gen, data, errsCount } = context;
    gen.if(_`typeof ${data} != "object" || !${gen.scopeValue('func', { ref: isValidDate })}(${data})`, () => {
      context.subschema({ keyword: '$unlessDate' }, gen.name('valid'));
    });
    context.ok(_`${errsCount} === ${NAMES.errors}`);
  },
};

function matchesType(stated: string, allowed: readonly string[]): boolean {
  const essence = essenceOf(stated);
  return allowed.some((range) => covers(range.toLowerCase(), essence));
}

function fileKeyword<Setting>(
  keyword: string,
  param: string | undefined,
  passes: (value: unknown, setting: Setting) => boolean,
): CodeKeywordDefinition {
  return {
    keyword,
    error: {
      message: 'must be an acceptable file',
      params: ({ schemaCode }) => (param ? _`{${param}: ${schemaCode}}` : _`{}`),
    },
    code(context) {
      context.pass(
        _`${context.gen.scopeValue('func', { ref: passes })}(${context.data}, ${context.schemaCode})`,
      );
    },
  };
}

export const fileKeywords = [
  fileKeyword('file', undefined, isFile),
  fileKeyword('maxBytes', 'limit', (value, limit: number) => !isFile(value) || value.size <= limit),
  fileKeyword(
    'fileType',
    'allowed',
    (value, types: string[]) => !isFile(value) || matchesType(value.type, types),
  ),
];
