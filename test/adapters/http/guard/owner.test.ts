import { Field, view } from 'demarc';
import { guard, NotFound } from 'demarc/http';
import { expect } from 'chai';
import { onEveryFramework } from '../../harness.js';

class NoteId {
  @Field({ type: 'integer' }) id!: number;
}

onEveryFramework("The manual's guard for the owner of a row", ({ serve, route, warned }) => {
  it('reads every spelling of an id as the route does, and may throw a declared 404', async () => {
    const noteId = view(NoteId);
    const signedIn = guard({
      name: 'bearer',
      scheme: { type: 'http', scheme: 'bearer' },
      verify: (name) => ({ name }),
    });
    const auth = signedIn.only((caller, { request }) => {
      const { success, data } = noteId.safeParse({ id: request.params.id }, { from: 'text' });
      if (success && data.id !== 1) throw new NotFound();
      return success && caller.name === 'ada';
    });
    const client = await serve({
      on: 'GET /:id',
      route: route({ auth, params: noteId, errors: [NotFound] }, ({ params }) => params),
    });
    const get = (id: string, name: string) => client.get(`/${id}`).set('authorization', `Bearer ${name}`);
    for (const id of ['1', '01', '1.0', '+1', '%201']) {
      await get(id, 'ada').expect(200, { id: 1 });
      await get(id, 'bob').expect(403);
    }
    await get('2', 'ada').expect(404);
    await get('x', 'ada').expect(403);
    expect(warned).to.eql([]);
  });
});
