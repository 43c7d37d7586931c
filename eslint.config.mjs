import { builtinModules } from 'node:module';
import js from '@eslint/js';
import demarc from 'demarc/eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const folders = (...names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join('|')})/`,
  message: 'Imports flow one way: core, then openapi, adapters and catalog, then tools.',
});
const packages = (message, ...names) => ({ regex: `^(${names.join('|')})(/|$)`, message });

const ownName = packages('The source imports itself by relative path.', 'demarc');
const express = packages('Only the Express adapter knows Express.', 'express');
const fastify = packages('Only the Fastify adapter knows Fastify.', 'fastify', 'fastify-plugin', '@fastify');
const node = packages('The core runs in a browser.', 'node:.*', ...builtinModules);
const corePrivate = {
  regex: '/core/(?!index\\.js$|faces/)',
  message: 'Reach the core through core/index.js or one of core/faces.',
};
const coreFaces = { regex: '/core/faces/', message: "The catalog uses only the core's public API." };

const WINGS = ['base', 'messages', 'model', 'schema', 'engine', 'parse', 'project', 'views'];
const laterWings = (index) => ({
  regex: `^(\\.\\./)+(${[...WINGS.slice(index + 1), 'faces'].join('|')})/|^(\\.\\./)+index\\.js$`,
  message: `A wing of the core imports only from those before it: ${WINGS.join(', ')}.`,
});

const layer = (files, ...patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns: [ownName, ...patterns] }] },
});
const core = [folders('openapi', 'adapters', 'catalog', 'tools'), express, fastify, node];
const adapter = [folders('catalog', 'tools'), corePrivate];

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: Object.fromEntries(
        ['Buffer', 'console', 'fetch', 'performance', 'process', 'structuredClone', 'URL'].map((name) => [
          name,
          'readonly',
        ]),
      ),
    },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  layer('src/core/**', ...core),
  WINGS.map((wing, index) => layer(`src/core/${wing}/**`, ...core, laterWings(index))),
  {
    files: ['src/core/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', '__dirname', 'global'] },
  },
  layer('src/openapi/**', folders('adapters', 'catalog', 'tools'), corePrivate, express, fastify),
  layer('src/adapters/**', ...adapter, express, fastify),
  layer('src/adapters/express/**', ...adapter, fastify),
  layer('src/adapters/fastify/**', ...adapter, express),
  layer('src/catalog/**', folders('openapi', 'adapters', 'tools'), corePrivate, coreFaces, express, fastify),
  layer('src/tools/**', corePrivate),
  { files: ['demo/**'], extends: [demarc.configs.recommended] },
  {
    files: ['demo/**', 'bench/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/(src|dist)/', message: 'Import the package by name, as a user does.' }] },
      ],
    },
  },
);
