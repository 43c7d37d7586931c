import { ApiHideProperty, ApiProperty, PartialType } from '@nestjs/swagger';
import { expect } from 'chai';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { acceptedOf, Design } from './nest.js';

class Who {
  @v.IsString() name!: string;
  @ApiProperty({ type: Number }) id!: number;
}
const who = { name: 'Ada' };

const CHECKS: Record<string, () => PropertyDecorator[]> = {
  none: () => [],
  text: () => [v.IsString(), v.Matches(/^a/), v.MinLength(2)],
  among: () => [v.IsIn(['ab', 2])],
  number: () => [Type(() => Number), v.IsInt(), v.Max(2)],
  filled: () => [v.IsNotEmpty()],
  each: () => [v.IsString({ each: true })],
  list: () => [v.IsArray(), v.ArrayMinSize(1), v.IsInt({ each: true })],
  nested: () => [Type(() => Who), v.ValidateNested()],
  nestedObject: () => [Type(() => Who), v.ValidateNested(), v.IsObject()],
  nestedList: () => [Type(() => Who), v.ValidateNested({ each: true }), v.IsArray()],
  nestedEach: () => [Type(() => Who), v.ValidateNested({ each: true })],
};
const EXTRAS: Record<string, () => PropertyDecorator> = {
  optional: () => v.IsOptional(),
  unlessText: () => v.ValidateIf((_, value) => typeof value !== 'string'),
  ifObject: () => v.ValidateIf((_, value) => v.isObject(value)),
  unlessIds: () => v.ValidateIf((_, value) => !Array.isArray(value) || typeof value[0] !== 'number'),
  described: () => ApiProperty({ type: String, required: false, nullable: true, default: 'ab' }),
  hidden: () => ApiHideProperty(),
  mask: () => Transform(() => '*', { toPlainOnly: true }),
  emptied: () => Transform(({ value }) => (value === '' ? undefined : value)),
  renamed: () => Expose({ name: 'out', toPlainOnly: true }),
};
const VALUES = [
  ...[undefined, null, true, 0, 2, 3, '', 'a', 'ab', 'null', '2', [], ['ab'], [2], [null], [2, who]],
  ...[{}, who, [who], [{}], { ...who, id: 1 }, { k: 'ab' }, { k: who }, { k: {} }],
];
const INPUTS = JSON.parse(JSON.stringify([...VALUES.map((value) => ({ value })), { out: 1 }, { out: [{}] }]));

describe("generated classes beside Nest's ValidationPipe", () => {
  it('accept no body that it rejects', async () => {
    const specs = fc.record({
      check: fc.constantFrom(...Object.keys(CHECKS)),
      extras: fc.uniqueArray(fc.constantFrom(...Object.keys(EXTRAS)), { maxLength: 3 }),
      design: fc.constantFrom(undefined, undefined, undefined, Set, Map),
      initial: fc.constantFrom(undefined, undefined, 'ab', 2),
      isPartial: fc.nat(4).map((n) => n === 2),
    });
    let [ourCount, theirCount] = [0, 0];
    await fc.assert(
      fc.asyncProperty(fc.noBias(specs), async ({ check, extras, design, initial, isPartial }) => {
        class Dto {
          constructor() {
            if (initial !== undefined) Object.assign(this, { value: initial });
          }
        }
        v.Allow()(Dto.prototype, 'other');
        // Where an initialised or exposed property has no validator, Nest rejects every input.
        const isBare = check === 'none' && (initial !== undefined || extras.includes('renamed'));
        const decorators = [Design(design), ...CHECKS[check]!(), ...extras.map((name) => EXTRAS[name]!())];
        for (const decorate of isBare ? [...decorators, v.Allow()] : decorators)
          decorate(Dto.prototype, 'value');
        const { nest, ours } = await acceptedOf(isPartial ? PartialType(Dto) : Dto, INPUTS);
        const extra = ours.filter((input) => !nest.includes(input));
        expect(extra, JSON.stringify(extra)).to.eql([]);
        ourCount += ours.length;
        theirCount += nest.length;
      }),
      { seed: 18, numRuns: 250 },
    );
    // Rejecting everything would pass too.
    expect(ourCount / theirCount).to.be.above(0.7);
  });
});
