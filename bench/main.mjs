import { cpus } from 'node:os';
import * as bridge from './suites/bridge.mjs';
import * as convert from './suites/convert.mjs';
import * as growth from './suites/growth.mjs';
import * as hardCases from './suites/hard-cases.mjs';
import * as http from './suites/http.mjs';
import * as models from './suites/models.mjs';
import * as routeTypes from './suites/route-types.mjs';
import * as stacks from './suites/stacks.mjs';
import * as streams from './suites/streams.mjs';
import * as validate from './suites/validate.mjs';

// One process runs them all, as one server holds many models.
const suites = {
  ...validate.suites,
  ...bridge.suites,
  ...convert.suites,
  ...growth.suites,
  ...hardCases.suites,
  ...models.suites,
  ...routeTypes.suites,
  ...http.suites,
  ...stacks.suites,
  ...streams.suites,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);

const unknown = names.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". They are: ${Object.keys(suites).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node} on ${cpus().length} × ${cpus()[0].model}`);
console.log("Each ratio is the other's time over demarc's: the median of the rounds, with its quartiles.");
for (const name of names) await suites[name]();
