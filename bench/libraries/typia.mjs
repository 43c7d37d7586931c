import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';

const GENERATOR = createRequire(import.meta.url).resolve('typia/lib/executable/typia.js');
const compilerOptions = { strict: true, target: 'ES2022', module: 'NodeNext', skipLibCheck: true, types: [] };

function typeOf(shape) {
  if (shape.oneOf) return shape.oneOf.map(typeOf).join(' | ');
  if (shape.const) return JSON.stringify(shape.const);
  if (shape.enum) return shape.enum.map((value) => JSON.stringify(value)).join(' | ');
  if (shape.format) return `string & tags.Format<'${shape.format}'>`;
  if (shape.type === 'boolean') return 'boolean';
  if (shape.type === 'string')
    return `string & tags.MinLength<${shape.minLength}> & tags.MaxLength<${shape.maxLength}>`;
  if (shape.type === 'integer')
    return `number & tags.Type<'int32'> & tags.Minimum<${shape.minimum}> & tags.Maximum<${shape.maximum}>`;
  if (shape.type === 'array')
    return `Array<${typeOf(shape.items)}> & tags.MinItems<${shape.minItems}> & tags.MaxItems<${shape.maxItems}>`;
  const fields = Object.entries(shape.properties).map(
    ([key, child]) => `${key}${shape.required.includes(key) ? '' : '?'}: ${typeOf(child)}`,
  );
  return `{ ${fields.join('; ')} }`;
}

/** typia writes its validators ahead of time, from types. The folder is inside the package, where the code finds typia. */
async function generated(source) {
  const folder = mkdtempSync(join(import.meta.dirname, '.typia-'));
  const at = (name) => join(folder, name);
  try {
    mkdirSync(at('in'));
    writeFileSync(at('in/shape.ts'), source);
    writeFileSync(at('tsconfig.json'), JSON.stringify({ compilerOptions }));
    const options = ['--input', at('in'), '--output', at('out'), '--project', at('tsconfig.json')];
    execFileSync(process.execPath, [GENERATOR, 'generate', ...options]);
    const code = readFileSync(at('out/shape.ts'), 'utf8');
    writeFileSync(at('shape.mjs'), ts.transpile(code, { target: 'ES2022', module: 'ES2022' }));
    return await import(pathToFileURL(at('shape.mjs')));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** `equals` is the validator that rejects unknown keys. typia has no messages, so a caller makes them of its errors. */
export async function typia(shape) {
  const { equals, validate } = await generated(`import typia, { tags } from 'typia';
    type Shape = ${typeOf(shape)};
    export const equals = typia.createEquals<Shape>();
    export const validate = typia.createValidateEquals<Shape>();`);
  return {
    accepts: (input) => equals(input),
    messages: (input) => validate(input).errors.map(({ path, expected }) => `${path} must be ${expected}`),
  };
}
