/** The tables that rules ask, as tokens. The app's container holds a store under each: see settings.ts. */
export const stores = {
  users: { token: 'users' },
  photos: { token: 'photos' },
  tags: { token: 'tags' },
  countries: { token: 'countries' },
} as const;
