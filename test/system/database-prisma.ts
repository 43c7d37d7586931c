import { PrismaPg } from '@prisma/adapter-pg';
import { dmmfToRuntimeDataModel, getPrismaClient } from '@prisma/client/runtime/client';
import { getInternalDMMF } from '@prisma/get-dmmf';
import { buildAndSerializeParamGraph } from '@prisma/param-graph-builder';
import type { Pool } from 'pg';

const COMPILER = '@prisma/client/runtime/query_compiler_fast_bg.postgresql';

/** Prisma's client, set up as `prisma generate` would. That command's package downloads a binary when it is installed. */
export function prismaClientOf(models: string, pool: Pool): any {
  const datamodel = `datasource db {\n provider = "postgresql"\n}\n${models}`;
  const dmmf = getInternalDMMF({ datamodel });
  if ('error' in dmmf) throw dmmf.error;
  const PrismaClient = getPrismaClient({
    previewFeatures: [],
    clientVersion: '7',
    engineVersion: '7',
    activeProvider: 'postgresql',
    inlineSchema: datamodel,
    runtimeDataModel: prunedModelOf(dmmf.datamodel),
    parameterizationSchema: buildAndSerializeParamGraph(dmmf),
    compilerWasm: {
      importName: './query_compiler_fast_bg.js',
      getRuntime: () => import(`${COMPILER}.mjs`),
      async getQueryCompilerWasmModule() {
        const { wasm } = await import(`${COMPILER}.wasm-base64.mjs`);
        return new WebAssembly.Module(Buffer.from(wasm, 'base64'));
      },
    },
  });
  return new PrismaClient({ adapter: new PrismaPg(pool), log: [{ level: 'query', emit: 'event' }] });
}

/** A generated client knows no more of a field than this, so a store may not rely on more. */
function prunedModelOf(datamodel: any): any {
  const model: any = dmmfToRuntimeDataModel(datamodel);
  for (const each of Object.values<any>(model.models))
    each.fields = each.fields.map(({ name, kind, type, dbName }: any) => ({ name, kind, type, dbName }));
  return model;
}
