import { createRequire } from 'node:module';
import { view } from 'demarc';
import { classValidator, dtoOf } from '../libraries/class-validator.mjs';
import { order } from '../shapes.mjs';
import { raceValid } from './validate.mjs';

const require = createRequire(import.meta.url);

/** demarc is linked, so it would load the repository's copies of its peers. An installed one shares the application's. */
function loadBridge() {
  const fromDemarc = createRequire(require.resolve('demarc'));
  for (const name of ['class-validator', 'class-transformer', 'class-transformer/cjs/storage.js']) {
    require(name);
    require.cache[fromDemarc.resolve(name)] = require.cache[require.resolve(name)];
  }
  return require('demarc/class-validator');
}

function bridge() {
  const subject = view(loadBridge().fromClassValidator(dtoOf(order)));
  const libraries = {
    demarc: { accepts: (input) => subject.safeParse(input).success },
    'class-validator': classValidator(order),
  };
  return raceValid('A valid order, as a bridged class-validator class', order, { libraries });
}

export const suites = { bridge };
