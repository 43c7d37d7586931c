// A user's program, which package.system.ts compiles in every way. It loads each entry point.
import { Field, view } from 'demarc';
import * as bridge from 'demarc/class-validator';
import * as controllers from 'demarc/controllers';
import plugin from 'demarc/eslint';
import * as onExpress from 'demarc/express';
import onFastify from 'demarc/fastify';
import { de } from 'demarc/locales';
import * as openapi from 'demarc/openapi';
import { IsCron } from 'demarc/rules';
import { Secure, Trim } from 'demarc/sanitizers';
import { swaggerUiExpress } from 'demarc/swagger-ui-express';

class Task {
  @Trim()
  @Secure()
  @Field({ type: 'string', minLength: 2 })
  title!: string;
}

class Job extends Task {
  @IsCron()
  @Field({ type: 'string' })
  schedule!: string;
}

const job: Job = view(Job).parse({ title: ' Sweep<script>1</script> ', schedule: '0 0 * * *' });
const codesOf = (input: object) =>
  view(Job)
    .safeParse(input, { messages: de })
    .issues?.map(({ code }) => code);

export const outcome = {
  job,
  codes: [codesOf({ ...job, title: 'x' }), codesOf({ ...job, schedule: 'often' })],
  parent: view(Task).parse({ title: 'Sweep' }),
  loaded: [
    bridge.fromClassValidator,
    controllers.Controller,
    plugin.configs,
    onExpress.validate,
    onFastify,
    openapi.buildOpenApi,
    swaggerUiExpress,
  ].map((member) => typeof member),
};

console.log(JSON.stringify(outcome));
