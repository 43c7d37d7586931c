import { Field, union, view } from 'demarc';

function schemaOf(shape) {
  if (shape.items) return { ...shape, items: schemaOf(shape.items) };
  if (!shape.properties) return shape;
  const Class = classOf(shape);
  return () => Class;
}

export function classOf({ properties, required }) {
  class Model {}
  for (const [key, shape] of Object.entries(properties)) {
    Field(schemaOf(shape), required.includes(key) ? {} : { optionalIn: ['default'] })(Model.prototype, key);
  }
  return Model;
}

export function viewOf(shape) {
  if (!shape.oneOf) return view(classOf(shape));
  return union(shape.oneOf.map(classOf), { discriminator: shape.discriminator.propertyName });
}

export function demarc(shape) {
  const subject = viewOf(shape);
  return {
    accepts: (input) => subject.safeParse(input).success,
    messages: (input) => subject.safeParse(input).issues.map(({ message }) => message),
  };
}
