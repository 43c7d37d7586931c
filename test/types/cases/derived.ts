import { choose, view } from 'demarc';
import { has } from './same.js';

declare const input: unknown;
declare class Card {
  id: number;
}
declare class User {
  id: number;
  email: string;
}

// A choice is the union of its views.
const shown = choose({ public: view(Card), self: User }, ({ caller }, user: User) =>
  caller?.id === user.id ? 'self' : 'public',
);
has<{ id: number } | { id: number; email: string }>()(shown.parse(input));
shown.project(input, { context: { caller: undefined } });
[input].map(shown.project);
// @ts-expect-error no such name
choose({ public: Card }, () => 'pubic');
// @ts-expect-error it is synchronous
choose({ public: Card }, async () => 'public');
