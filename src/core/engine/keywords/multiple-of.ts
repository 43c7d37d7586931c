import { _, str } from 'ajv/dist/compile/codegen/index.js';
import type { CodeKeywordDefinition } from 'ajv/dist/core.js';

/** A number as it was written in decimal: `digits × 10^exponent`. */
function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa = '', power = ''] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** Checks in decimal, where 19.99 is a multiple of 0.01. In binary it is not. */
export function isDecimalMultiple(value: number, step: number): boolean {
  const [a, b] = [decimalOf(value), decimalOf(step)];
  const exponent = Math.min(a.exponent, b.exponent);
  return (
    (a.digits * 10n ** BigInt(a.exponent - exponent)) % (b.digits * 10n ** BigInt(b.exponent - exponent)) ===
    0n
  );
}

/** Up to 15 digits, a decimal survives the trip through a double, so scaled integers decide. */
const EXACT = 1e15;

function multipleTest(step: number): (value: number) => boolean {
  const decimals = Math.max(0, -decimalOf(step).exponent);
  const scale = Number(`1e${decimals}`);
  const scaledStep = Math.round(step * scale);
  if (decimals > 22 || scaledStep >= EXACT) return (value) => isDecimalMultiple(value, step);
  return (value) => {
    const scaled = Math.round(value * scale);
    if (Math.abs(scaled) >= EXACT) return isDecimalMultiple(value, step);
    return scaled / scale === value && scaled % scaledStep === 0;
  };
}

export const multipleOf: CodeKeywordDefinition = {
  keyword: 'multipleOf',
  type: 'number',
  error: {
    message: ({ schemaCode }) => str`must be multiple of ${schemaCode}`,
    params: ({ schemaCode }) => _`{multipleOf: ${schemaCode}}`,
  },
  code(context) {
    context.pass(
      _`${context.gen.scopeValue('func', { ref: multipleTest(context.schema) })}(${context.data})`,
    );
  },
};
