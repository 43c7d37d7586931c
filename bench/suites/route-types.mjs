import { interleave, quantile, ratio } from '../measure.mjs';
import { checker, ts } from '../type-check.mjs';

const RESOURCES = 50;

const modelsOf = (n) => `
  class Owner${n} { @Field({ type: 'integer' }) id${n}!: number; @Field({ type: 'string' }) name!: string; }
  class Id${n} { @Field({ type: 'integer' }) id${n}!: number; }
  class Item${n} extends Id${n} {
    @Field({ type: 'string' }) title!: string;
    @Field({ type: 'number' }) price!: number;
    @Field(Date) at!: Date;
    @Field({ type: 'array', items: { type: 'string' } }) tags!: string[];
    @Field(() => Owner${n}) owner!: Owner${n};
  }
  declare class Row${n} extends Item${n} { hash: string; save(): void; }
  declare function find${n}(id: number, caller: number, title?: string): Promise<Row${n}>;`;

/** Four routes: a method, a spec, and a result that reads the request's parts. */
const routesOf = (n) => [
  [
    'get',
    `query: Id${n}, responses: { 200: view(Item${n}).array() }`,
    `[await find${n}(query.id${n}, caller.id)]`,
  ],
  ['get', `params: Id${n}, responses: { 200: Item${n} }`, `await find${n}(params.id${n}, caller.id)`],
  ['post', `body: Item${n}, responses: { 201: Item${n} }`, `await find${n}(0, caller.id, body.title)`],
  [
    'put',
    `params: Id${n}, body: Item${n}, responses: { 200: Item${n} }`,
    `await find${n}(params.id${n}, caller.id, body.title)`,
  ],
];

const PARTS = '{ params, query, body, caller }';
const withRoute = (spec, result) => `route(${spec}, async (${PARTS}) => ${result})`;
const withValidate = {
  express: (spec, result) => `validate(${spec}), async (${PARTS}, res) => { res.json(${result}); }`,
  fastify: (spec, result) => `{ preValidation: validate(${spec}) }, async (${PARTS}) => ${result}`,
};

function appOf(framework, write) {
  const resources = Array.from({ length: RESOURCES }, (_, n) => [
    modelsOf(n),
    ...routesOf(n).map(
      ([method, spec, result]) =>
        `app.${method}('/${n}', ${write(`{ auth, errors: [NotFound], ${spec} }`, result)});`,
    ),
  ]);
  return `import create from '${framework}';
    import { Field, view } from 'demarc';
    import { route, validate } from 'demarc/${framework}';
    import { guard, NotFound } from 'demarc/http';
    const auth = guard({ name: 'b', scheme: { type: 'http', scheme: 'bearer' }, verify: () => ({ id: 1 }) });
    const app = create();
    ${resources.flat().join('\n')}`;
}

async function routeTypes() {
  console.log(
    `\nType-checking ${RESOURCES * 4} routes, with TypeScript ${ts.version}. The ratio is route over validate`,
  );
  for (const [framework, write] of Object.entries(withValidate)) {
    const costs = await interleave({
      route: checker(appOf(framework, withRoute)),
      validate: checker(appOf(framework, write)),
    });
    const [route, validate] = [costs.route, costs.validate].map((rounds) => quantile(rounds, 0.5).toFixed(0));
    console.log(
      `  ${framework.padEnd(16)}${route} ms and ${validate} ms   ${ratio(costs.route, costs.validate)}`,
    );
  }
}

export const suites = { 'route-types': routeTypes };
