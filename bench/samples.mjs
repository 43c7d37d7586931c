/** A small pool would teach the branch predictor its answers. */
export const POOL = 8192;

let state = 1;

/** A seeded number from 0 up to 1, so that every run has the same inputs. */
function random() {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state / 2 ** 32;
}

const between = (low, high) => low + Math.floor(random() * (high - low + 1));
const pick = (list) => list[between(0, list.length - 1)];
const run = (length, alphabet) => Array.from({ length }, () => pick(alphabet)).join('');
const word = (low, high) => run(between(low, high), 'abcdefghijklmnopqrstuvwxyz');
const hex = (length) => run(length, '0123456789abcdef');

const FORMATS = {
  uuid: () => `${hex(8)}-${hex(4)}-4${hex(3)}-${pick('89ab')}${hex(3)}-${hex(12)}`,
  email: () =>
    `${word(3, 8)}${pick(['', '.', '_'])}${word(2, 8)}@${word(4, 10)}.${pick(['com', 'org', 'co.uk'])}`,
  'date-time': () => new Date(between(1.5e12, 1.8e12)).toISOString(),
};

/** A random value that satisfies a shape. Lists have `length` items. */
export function sample(shape, length = 15) {
  if (shape.oneOf) return sample(pick(shape.oneOf), length);
  if (shape.const) return shape.const;
  if (shape.enum) return pick(shape.enum);
  if (shape.format) return FORMATS[shape.format]();
  if (shape.type === 'string') return word(shape.minLength, Math.min(shape.maxLength, 30));
  if (shape.type === 'integer') return between(shape.minimum, shape.maximum);
  if (shape.type === 'number') return between(shape.minimum * 100, shape.maximum * 100) / 100;
  if (shape.type === 'boolean') return random() < 0.5;
  if (shape.type === 'array') return Array.from({ length }, () => sample(shape.items, length));
  const sent = Object.entries(shape.properties).filter(
    ([key]) => shape.required.includes(key) || random() < 0.5,
  );
  return Object.fromEntries(sent.map(([key, child]) => [key, sample(child, length)]));
}

/** About 150 characters of words. A third of the texts have characters that JSON must escape. */
export function prose() {
  const words = Array.from({ length: between(10, 40) }, () => word(2, 9)).join(' ');
  return random() < 1 / 3 ? `${words}:\n"${word(4, 9)}"` : words;
}

/** Distinct values as a server gets them: from `JSON.parse`. */
export function poolOf(make, size = POOL) {
  const texts = new Set();
  while (texts.size < size) texts.add(JSON.stringify(make()));
  return [...texts].map((text) => JSON.parse(text));
}

/** Copies of a valid value that each break one constraint of its shape. */
export function* violations(shape, value) {
  yield null;
  if (shape.oneOf) {
    const { propertyName } = shape.discriminator;
    yield* violations(
      shape.oneOf.find((branch) => branch.properties[propertyName].const === value[propertyName]),
      value,
    );
    return;
  }
  yield typeof value === 'string' ? 5 : 'five';
  if (shape.format || shape.enum || shape.const) yield 'other';
  if (shape.minLength) yield 'x'.repeat(shape.minLength - 1);
  if (shape.maxLength) yield 'x'.repeat(shape.maxLength + 1);
  if (shape.maximum) yield* [shape.minimum - 1, shape.maximum + 1];
  if (shape.type === 'integer') yield shape.minimum + 0.5;
  if (shape.minItems) yield [];
  if (shape.items) for (const bad of violations(shape.items, value[0])) yield [...value, bad];
  if (!shape.properties) return;
  yield { ...value, unknown: 1 };
  for (const key of shape.required)
    yield Object.fromEntries(Object.entries(value).filter(([name]) => name !== key));
  for (const key of Object.keys(value)) {
    for (const bad of violations(shape.properties[key], value[key])) yield { ...value, [key]: bad };
  }
}

/** An order with three faults: in its email, and in two lines chosen at random. */
export function spoil(order) {
  order.email = order.email.replace('@', ' ');
  order.lines[between(0, 6)].quantity = 0;
  order.lines[between(7, 14)].productId = hex(20);
  return order;
}
