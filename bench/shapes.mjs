// Each shape is one JSON Schema. Every library's validator is derived from it, so all have the same constraints.

export const text = (minLength, maxLength) => ({ type: 'string', minLength, maxLength });
export const whole = (minimum, maximum) => ({ type: 'integer', minimum, maximum });
export const formatted = (format) => ({ type: 'string', format });
export const choice = (...values) => ({ type: 'string', enum: values });
export const flag = { type: 'boolean' };

export function object(required, optional = {}) {
  const properties = { ...required, ...optional };
  return { type: 'object', properties, required: Object.keys(required), additionalProperties: false };
}

const line = object({
  productId: formatted('uuid'),
  name: text(1, 80),
  quantity: whole(1, 100),
  cents: whole(0, 1e6),
});
const address = object({ street: text(1, 100), city: text(1, 60), zip: text(3, 10), country: text(2, 2) });

export const order = object(
  {
    id: formatted('uuid'),
    email: formatted('email'),
    placedAt: formatted('date-time'),
    status: choice('new', 'paid', 'sent'),
    address,
    lines: { type: 'array', items: line, minItems: 1, maxItems: 1e6 },
  },
  { note: text(0, 200) },
);

export const signUp = object(
  { email: formatted('email'), password: text(8, 72), name: text(1, 60), age: whole(13, 130) },
  { newsletter: flag },
);

const kinds = [text(1, 40), whole(0, 1000), flag];
const fields = (names) => Object.fromEntries(names.split(' ').map((name, index) => [name, kinds[index % 3]]));

export const wide = object(
  fields(
    'title year published author pages inPrint publisher edition signed city width boxed language height illustrated',
  ),
  fields(
    'subtitle volume abridged translator weight featured series rating reserved shelf stock archived binding discount imported',
  ),
);

export const event = {
  discriminator: { propertyName: 'kind' },
  oneOf: [
    object({ kind: { const: 'click' }, x: whole(0, 4000), y: whole(0, 4000), target: text(1, 40) }),
    object({ kind: { const: 'view' }, path: text(1, 80), seconds: whole(0, 3600) }),
    object({ kind: { const: 'search' }, query: text(1, 80), results: whole(0, 1000), exact: flag }),
    object({ kind: { const: 'purchase' }, orderId: formatted('uuid'), cents: whole(0, 1e6) }),
  ],
};

export const query = object({
  page: whole(1, 1000),
  limit: whole(1, 100),
  q: text(1, 40),
  sort: choice('name', 'date', 'price'),
  minPrice: { type: 'number', minimum: 0, maximum: 1e4 },
  inStock: flag,
});

export const entity = object({
  id: formatted('uuid'),
  name: text(1, 60),
  email: formatted('email'),
  age: whole(13, 130),
  active: flag,
  createdAt: formatted('date-time'),
  address,
});

// A second shape for each workload, so that no gain comes from tuning to one.

const list = (items, maxItems) => ({ type: 'array', items, minItems: 1, maxItems });

export const invitation = object(
  { team: whole(1, 1e6), role: choice('owner', 'admin', 'member', 'guest'), to: formatted('email') },
  { greeting: text(1, 200), notify: flag },
);

export const command = {
  discriminator: { propertyName: 'op' },
  oneOf: [
    object({ op: { const: 'rename' }, id: whole(1, 1e6), name: text(1, 60) }),
    object({ op: { const: 'move' }, id: whole(1, 1e6), folder: whole(1, 1e4) }, { position: whole(0, 500) }),
    object({ op: { const: 'share' }, id: whole(1, 1e6), access: choice('read', 'comment', 'write') }),
    object({ op: { const: 'star' }, id: whole(1, 1e6), starred: flag }),
    object({ op: { const: 'delete' }, id: whole(1, 1e6) }),
    object({ op: { const: 'emptyTrash' } }),
  ],
};

const stop = object(
  { city: text(1, 60), arrival: formatted('date-time'), parcels: whole(1, 500) },
  { cooled: flag },
);

export const tour = object({
  number: whole(1, 1e6),
  driver: object({ name: text(1, 60), licence: choice('B', 'C', 'CE') }),
  stops: list(stop, 100),
});

export const article = object(
  {
    id: whole(1, 1e6),
    title: text(1, 80),
    summary: text(1, 2000),
    status: choice('draft', 'published'),
    views: whole(0, 1e6),
    tags: list(text(2, 12), 10),
    author: object({ id: whole(1, 1e4), name: text(1, 60) }),
  },
  { subtitle: text(1, 80) },
);
