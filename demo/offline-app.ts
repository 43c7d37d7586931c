// The app for `demarc exposure` and `demarc openapi`. They only read its routes, so it connects to no database.
import type { Express } from 'express';
import { DataSource } from 'typeorm';
import { createExpressApp } from './express-app.js';
import { servicesOf } from './services.js';

export default function createOfflineApp(): Express {
  const source = new DataSource({ type: 'postgres' });
  return createExpressApp(servicesOf({ main: source, directory: source }, 'no token is signed with this'));
}
