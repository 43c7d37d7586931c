// What each route accepts and sends. Both frameworks validate, filter and document from these.
import { view } from 'demarc';
import type { RouteSpec } from 'demarc/express';
import { Page, PhotoSearch } from './models/page.js';
import { Photo, PhotoPath } from './models/photo.js';
import { Tag } from './models/tag.js';
import { User, UserPath } from './models/user.js';

export const signUp = {
  summary: 'Sign up',
  tags: ['Users'],
  body: view(User, 'create'),
  responses: { 201: view(User, 'public') },
} satisfies RouteSpec;

export const logIn = {
  summary: 'Check an email and a password',
  tags: ['Users'],
  body: view(User, 'auth'),
  responses: { 200: view(User, 'public'), 401: { description: 'The email or the password is wrong' } },
} satisfies RouteSpec;

export const searchUsers = {
  summary: 'Search for users',
  tags: ['Users'],
  query: view(User, 'query'),
  responses: { 200: view(User, 'public').array() },
} satisfies RouteSpec;

export const editUser = {
  summary: 'Edit a user',
  tags: ['Users'],
  params: UserPath,
  body: view(User, 'edit'),
  responses: { 200: view(User, 'public') },
} satisfies RouteSpec;

export const uploadPhoto = {
  summary: 'Upload a photo',
  tags: ['Photos'],
  body: view(Photo, 'create'),
  responses: { 201: view(Photo, 'public') },
} satisfies RouteSpec;

export const listPhotos = {
  summary: 'List photos, a page at a time',
  tags: ['Photos'],
  query: PhotoSearch,
  responses: { 200: view(Page).with({ items: view(Photo, 'public').array() }) },
} satisfies RouteSpec;

export const editPhoto = {
  summary: 'Rename a photo, or give it to another user',
  tags: ['Photos'],
  params: PhotoPath,
  body: view(Photo, 'edit'),
  responses: { 200: view(Photo, 'public') },
} satisfies RouteSpec;

export const tagPhoto = {
  summary: 'Tag a photo',
  tags: ['Photos'],
  params: PhotoPath,
  body: view(Tag, 'create'),
  responses: { 201: view(Tag, 'public') },
} satisfies RouteSpec;
