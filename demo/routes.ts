// Every route: who may call it, what it accepts, what it sends and how it fails. Express and Fastify both serve these.
import { file, view } from 'demarc';
import { events, Forbidden, lines, type ControllerRouteSpec, type Route } from 'demarc/http';
import { isAdmin, requireOwner, shownUser, signedIn, thatUser, userChanges } from './access.js';
import { Page, PhotoSearch } from './models/page.js';
import { IMAGE_TYPES, Photo, PhotoPath } from './models/photo.js';
import { Tag } from './models/tag.js';
import { Session, User, UserPath } from './models/user.js';
import { NotOwner, WrongLogin } from './problems.js';
import type { Services } from './services.js';

/** What the routes need of a framework. */
export interface Framework<Handler> {
  app: Record<'get' | 'post' | 'patch', (path: string, handler: NoInfer<Handler>) => unknown>;
  route: Route<unknown, unknown, Handler>;
  /** Middleware that reads a multipart body, where no plugin does. It runs after the guard. */
  readUploads?: ControllerRouteSpec['use'];
}

export function addRoutes<Handler>(
  { app, route, readUploads = [] }: Framework<Handler>,
  { accounts, gallery, tokens }: Services,
): void {
  app.post(
    '/users',
    route(
      {
        summary: 'Sign up',
        tags: ['Users'],
        body: view(User, 'create'),
        responses: { 201: view(User, 'self') },
      },
      ({ body }) => accounts.signUp(body),
    ),
  );

  app.post(
    '/login',
    route(
      {
        summary: 'Get a token for an email and a password',
        tags: ['Users'],
        body: view(User, 'auth'),
        responses: { 200: Session },
        errors: [WrongLogin],
      },
      async ({ body }) => {
        const user = await accounts.logIn(body);
        return { token: await tokens.issue(user), user };
      },
    ),
  );

  app.get(
    '/users',
    route(
      {
        summary: 'Search for users',
        tags: ['Users'],
        auth: signedIn.optional(),
        query: view(User, 'query'),
        responses: { 200: shownUser.array() },
        errors: [Forbidden],
      },
      ({ query, caller }) => {
        // The result would say whose email it is.
        if (query.email && !isAdmin(caller))
          throw new Forbidden({ detail: 'Only an admin can search by email.' });
        return accounts.search(query);
      },
    ),
  );

  app.patch(
    '/users/:userId',
    route(
      {
        summary: 'Edit a user',
        tags: ['Users'],
        auth: thatUser,
        params: UserPath,
        body: userChanges,
        responses: { 200: shownUser },
      },
      ({ params, body }) => accounts.edit(params.userId, body),
    ),
  );

  app.post(
    '/photos',
    route(
      {
        summary: 'Upload a photo',
        tags: ['Photos'],
        auth: signedIn,
        use: readUploads,
        body: view(Photo, 'create'),
        responses: { 201: view(Photo, 'public') },
        errors: [NotOwner],
      },
      ({ body, caller }) => {
        requireOwner(caller, body.ownerId);
        return gallery.upload(body);
      },
    ),
  );

  app.get(
    '/photos',
    route(
      {
        summary: 'List photos, a page at a time',
        tags: ['Photos'],
        query: PhotoSearch,
        responses: { 200: view(Page).with({ items: view(Photo, 'public').array() }) },
      },
      ({ query }) => gallery.list(query),
    ),
  );

  app.get(
    '/photos/feed',
    route(
      {
        summary: 'Hear of each new photo',
        tags: ['Photos'],
        responses: { 200: events({ added: view(Photo, 'public') }) },
      },
      async function* ({ signal }) {
        for await (const photo of gallery.added(signal)) yield { event: 'added', data: photo };
      },
    ),
  );

  app.get(
    '/photos/export',
    route(
      {
        summary: 'Export every photo, one on each line',
        tags: ['Photos'],
        responses: { 200: lines(view(Photo, 'public')) },
      },
      () => gallery.all(),
    ),
  );

  app.get(
    '/photos/:photoId/image',
    route(
      {
        summary: 'Download a photo',
        tags: ['Photos'],
        params: PhotoPath,
        responses: { 200: file({ types: IMAGE_TYPES }) },
      },
      ({ params }) => gallery.imageOf(params.photoId),
    ),
  );

  app.patch(
    '/photos/:photoId',
    route(
      {
        summary: 'Rename a photo, or give it to another user',
        tags: ['Photos'],
        auth: signedIn,
        params: PhotoPath,
        body: view(Photo, 'edit'),
        responses: { 200: view(Photo, 'public') },
        errors: [NotOwner],
      },
      async ({ params, body, caller }) => {
        requireOwner(caller, await gallery.ownerOf(params.photoId));
        return gallery.edit(params.photoId, body);
      },
    ),
  );

  app.post(
    '/photos/:photoId/tags',
    route(
      {
        summary: 'Tag a photo',
        tags: ['Photos'],
        auth: signedIn,
        params: PhotoPath,
        body: view(Tag, 'create'),
        responses: { 201: view(Tag, 'public') },
        errors: [NotOwner],
      },
      async ({ params, body, caller }) => {
        requireOwner(caller, await gallery.ownerOf(params.photoId));
        return gallery.tag(params.photoId, body);
      },
    ),
  );
}
