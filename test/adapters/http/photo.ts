import { Field, file } from 'demarc';
import type { Client } from '../harness.js';
import { optional } from './accounts.js';

export class Photo {
  @Field({ type: 'integer' }) year!: number;
  @Field(file({ maxBytes: 10, types: ['image/*'] })) image!: File;
  @Field({ type: 'array', items: file() }, optional) extras?: File[];
  @Field({ type: 'array', items: { type: 'string' } }, optional) tags?: string[];
}

/** Posts fields and files as a browser does. */
export async function upload(
  api: Client,
  ...entries: [string, string | File][]
): Promise<{ status: number; body: any }> {
  const form = new FormData();
  for (const [name, value] of entries) form.append(name, value);
  const answer = await fetch(api.url, { method: 'POST', body: form });
  return { status: answer.status, body: await answer.json() };
}

export const png = (content: string, name = 'a.png'): File =>
  new File([content], name, { type: 'image/png' });

const inWords = async (each: File): Promise<string> =>
  `${each instanceof File} ${each.name} ${each.type} ${await each.text()}`;

/** A handler that answers with the body, each file put into words. */
export async function describePhoto({ body }: { body: Photo }): Promise<object> {
  return {
    ...body,
    image: await inWords(body.image),
    extras: body.extras && (await Promise.all(body.extras.map(inWords))),
  };
}
