import { ApiHideProperty, ApiProperty, PartialType } from '@nestjs/swagger';
import { expect } from 'chai';
import { Expose, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import fc from 'fast-check';
import { acceptedOf, bridged, Design } from './nest.js';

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

const specs = fc.noBias(
  fc.record({
    check: fc.constantFrom(...Object.keys(CHECKS)),
    extras: fc.uniqueArray(fc.constantFrom(...Object.keys(EXTRAS)), { maxLength: 3 }),
    design: fc.constantFrom(undefined, undefined, undefined, Set, Map),
    initial: fc.constantFrom(undefined, undefined, 'ab', 2),
    isPartial: fc.nat(4).map((n) => n === 2),
  }),
);
type Spec = typeof specs extends fc.Arbitrary<infer T> ? T : never;

function build({ check, extras, design, initial, isPartial }: Spec, ...more: PropertyDecorator[]) {
  class Dto {
    constructor() {
      if (initial !== undefined) Object.assign(this, { value: initial });
    }
  }
  v.Allow()(Dto.prototype, 'other');
  const decorators = [Design(design), ...CHECKS[check]!(), ...extras.map((name) => EXTRAS[name]!()), ...more];
  // Where an initialised or exposed property has no validator, Nest rejects every input.
  if (check === 'none' && (initial !== undefined || extras.includes('renamed'))) decorators.push(v.Allow());
  for (const decorate of decorators) decorate(Dto.prototype, 'value');
  return isPartial ? PartialType(Dto) : Dto;
}

describe('generated classes', () => {
  it("accept no body that Nest's ValidationPipe rejects", async () => {
    let [ourCount, theirCount] = [0, 0];
    await fc.assert(
      fc.asyncProperty(specs, async (spec) => {
        const { nest, ours } = await acceptedOf(build(spec), INPUTS);
        expect(ours.filter((input) => !nest.includes(input))).to.eql([]);
        ourCount += ours.length;
        theirCount += nest.length;
      }),
      { seed: 18, numRuns: 100 },
    );
    // Rejecting everything would pass too.
    expect(ourCount / theirCount).to.be.above(0.7);
  });

  it('read a body alike with any @ApiProperty and without', () => {
    const options = fc.record(
      {
        type: fc.constantFrom<any>(String, Number, [String], Who, [Who], () => [Who]),
        required: fc.boolean(),
        nullable: fc.boolean(),
        readOnly: fc.boolean(),
        default: fc.constantFrom('ab', 2),
        maximum: fc.constant(1),
        name: fc.constant('out'),
      },
      { requiredKeys: ['type'] },
    );
    const resultsOf = (subject: any) => INPUTS.map((input: unknown) => subject.safeParse(input).data);
    fc.assert(
      fc.property(specs, options, (spec, given) => {
        expect(resultsOf(bridged(build(spec, ApiProperty(given))))).to.eql(resultsOf(bridged(build(spec))));
      }),
      { seed: 18, numRuns: 60 },
    );
  });
});
