import 'reflect-metadata';
import { Expose, plainToInstance, Type } from 'class-transformer';
import * as v from 'class-validator';

const FORMATS = { uuid: v.IsUUID, email: v.IsEmail, 'date-time': v.IsRFC3339 };

function nested(shape, options) {
  const Class = dtoOf(shape);
  return [v.IsObject(options), v.ValidateNested(options), Type(() => Class)];
}

function decoratorsOf(shape) {
  if (shape.const) return [v.Equals(shape.const)];
  if (shape.enum) return [v.IsIn(shape.enum)];
  if (shape.format) return [FORMATS[shape.format]()];
  if (shape.type === 'string') return [v.IsString(), v.Length(shape.minLength, shape.maxLength)];
  if (shape.type === 'boolean') return [v.IsBoolean()];
  if (shape.type === 'object') return nested(shape);
  if (shape.type === 'array') {
    return [
      v.IsArray(),
      v.ArrayMinSize(shape.minItems),
      v.ArrayMaxSize(shape.maxItems),
      ...nested(shape.items, { each: true }),
    ];
  }
  return [shape.type === 'integer' ? v.IsInt() : v.IsNumber(), v.Min(shape.minimum), v.Max(shape.maximum)];
}

export function dtoOf({ properties, required }) {
  class Dto {}
  for (const [key, shape] of Object.entries(properties)) {
    // `@IsOptional` would allow null too.
    const optional = required.includes(key) ? [] : [v.ValidateIf((_, value) => value !== undefined)];
    for (const decorate of [...optional, ...decoratorsOf(shape)]) decorate(Dto.prototype, key);
  }
  return Dto;
}

/** A class whose fields class-transformer keeps. */
export function exposedOf({ properties }) {
  class Exposed {}
  for (const [key, shape] of Object.entries(properties)) {
    const Nested = shape.properties && exposedOf(shape);
    Expose()(Exposed.prototype, key);
    if (Nested) Type(() => Nested)(Exposed.prototype, key);
  }
  return Exposed;
}

const messagesOf = (errors) =>
  errors.flatMap((error) => [...Object.values(error.constraints ?? {}), ...messagesOf(error.children ?? [])]);

export function classValidator(shape) {
  const key = shape.discriminator?.propertyName;
  const Single = key ? undefined : dtoOf(shape);
  const byTag = new Map(shape.oneOf?.map((branch) => [branch.properties[key].const, dtoOf(branch)]));
  const options = { whitelist: true, forbidNonWhitelisted: true };
  const run = (input) => {
    const Dto = Single ?? byTag.get(input?.[key]);
    if (!Dto || typeof input !== 'object' || input === null)
      return [{ constraints: { type: 'not an object' } }];
    return v.validateSync(plainToInstance(Dto, input), options);
  };
  return { accepts: (input) => run(input).length === 0, messages: (input) => messagesOf(run(input)) };
}
