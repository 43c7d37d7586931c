import type { DemarcOptions } from 'demarc/express';

/** Bounds what a parser holds in memory. It is above the model's `maxBytes`, which gives the better message. */
export const uploadLimits = { fileSize: 2_000_000, files: 1, fields: 10 };

/** The options of `demarc`, which are the same on both frameworks. */
export const settings = {
  openapi: { info: { title: 'demarc demo', version: '1.0.0' } },
} satisfies DemarcOptions;
