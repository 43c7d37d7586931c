import { _, str, type Code, type Name } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition, KeywordCxt } from 'ajv/dist/core.js';
import { FORMATS } from '../formats/index.js';

/** JSON Schema counts code points, of which a string has between half its UTF-16 length and all of it. */
function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 0; index < text.length - 1; index++) {
    if ((text.charCodeAt(index) & 0xfc00) === 0xd800 && (text.charCodeAt(index + 1) & 0xfc00) === 0xdc00)
      count--;
  }
  return count;
}

/** The first `count` units settle it unless one may be a surrogate, and a loop of fixed length is predicted. */
function hasAtLeast(text: string, count: number): boolean {
  let allBits = 0;
  for (let index = 0; index < count; index++) allBits |= text.charCodeAt(index);
  return allBits < 0xd800 || countCodePoints(text) >= count;
}

/** Whether the string has more code points than `limit`. */
export function exceeds({ gen, data }: KeywordCxt, limit: number): Code {
  const count = gen.scopeValue('func', { ref: countCodePoints });
  return _`${data}.length > ${limit} && (${data}.length > ${2 * limit} || ${count}(${data}) > ${limit})`;
}

export const length: CodeKeywordDefinition = {
  keyword: ['minLength', 'maxLength'],
  type: 'string',
  error: {
    message: ({ keyword, schemaCode }) =>
      str`must NOT have ${keyword === 'maxLength' ? 'more' : 'fewer'} than ${schemaCode} characters`,
    params: ({ schemaCode }) => _`{limit: ${schemaCode}}`,
  },
  code(context) {
    const { data, gen, keyword } = context;
    const limit: number = context.schema;
    const use = (ref: unknown): Name => gen.scopeValue('func', { ref });
    context.fail(
      keyword === 'minLength'
        ? _`${data}.length < ${2 * limit - 1} && (${data}.length < ${limit} || !${use(hasAtLeast)}(${data}, ${limit}))`
        : exceeds(context, limit),
    );
  },
};

export const format: CodeKeywordDefinition = {
  keyword: 'format',
  type: ['number', 'string'],
  error: {
    message: ({ schemaCode }) => str`must match format "${schemaCode}"`,
    params: ({ schemaCode }) => _`{format: ${schemaCode}}`,
  },
  code(context, type) {
    const known = Object.hasOwn(FORMATS, context.schema) ? FORMATS[context.schema] : undefined;
    if (!known || known.type !== type) return;
    context.pass(_`${context.gen.scopeValue('func', { ref: known.validate })}(${context.data})`);
  },
};
