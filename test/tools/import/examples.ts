import { readdirSync } from 'node:fs';
import path from 'node:path';

export const EXAMPLES_FOLDER = path.resolve(__dirname, '../../../node_modules/@readme/oas-examples');

/** Every JSON document of @readme/oas-examples, by its path in the package. */
export const ALL_EXAMPLES = ['2.0/json', '3.0/json', '3.0/json/openapi-workshop', '3.1/json'].flatMap(
  (folder) =>
    readdirSync(path.join(EXAMPLES_FOLDER, folder))
      .filter((name) => name.endsWith('.json'))
      .map((name) => `${folder}/${name}`),
);
