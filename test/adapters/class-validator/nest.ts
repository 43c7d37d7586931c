import 'reflect-metadata';
import { BadRequestException, ValidationPipe } from '@nestjs/common';
import { view } from 'demarc';
import { fromClassValidator } from 'demarc/class-validator';

/** What tsc emits under `emitDecoratorMetadata`, and tsx does not. It goes last, as tsc puts it. */
export const Design = (type: unknown): PropertyDecorator => Reflect.metadata('design:type', type);

export const bridged = (Dto: any, group?: string, options?: object): any =>
  view(fromClassValidator(Dto), group as never, options);

const pipe = new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true });

export async function nestAccepts(metatype: any, input: unknown, type: 'body' | 'query' = 'body') {
  try {
    await pipe.transform(structuredClone(input), { type, metatype });
    return true;
  } catch (error) {
    if (error instanceof BadRequestException) return false;
    throw error;
  }
}

/** The inputs that Nest accepts, and those that the bridge does. */
export async function acceptedOf(Dto: any, inputs: unknown[], type: 'body' | 'query' = 'body') {
  const accepted = { nest: [] as unknown[], ours: [] as unknown[] };
  const subject = bridged(Dto);
  for (const input of inputs) {
    const { success } = await subject.safeParseAsync(input, {
      from: type === 'query' ? 'text' : 'json',
    });
    if (success) accepted.ours.push(input);
    if (await nestAccepts(Dto, input, type)) accepted.nest.push(input);
  }
  return accepted;
}
