/**
 * Nest's packages, where the app uses `import`. Under tsx, `require` would give a second copy of Nest 12, whose
 * classes the app's injector does not know, and under Jest it would fail.
 */
export const imported: { common?: unknown; core?: unknown } = {};
