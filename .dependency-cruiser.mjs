// ESLint checks the direction of imports between folders. Its plugins overlook a circle of types, so this finds circles.
export default {
  forbidden: [{ name: 'no-circle', severity: 'error', from: {}, to: { circular: true } }],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
