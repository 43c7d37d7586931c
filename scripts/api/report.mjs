import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const byText = (a, b) => (a < b ? -1 : Number(a > b));
const statementOf = (node) => ts.findAncestor(node, ({ parent }) => parent && ts.isSourceFile(parent));
const isTopLevel = (node) =>
  statementOf(node) === (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const isRelative = (literal) => literal.text.startsWith('.');

/** The symbol behind any chain of imports and re-exports, or the import that leaves the package. */
function follow(checker, symbol) {
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return symbol;
  const { moduleSpecifier } = statementOf(symbol.declarations[0]);
  if (moduleSpecifier && !isRelative(moduleSpecifier)) return symbol;
  return follow(checker, checker.getImmediateAliasedSymbol(symbol));
}

/** What a declaration file exports, as pairs of name and symbol. */
export function exportsOf(program, fileName) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(fileName));
  const whole = module.exports.get('export=');
  return (whole ? [whole] : checker.getExportsOfModule(module))
    .map((symbol) => [symbol.name, follow(checker, symbol)])
    .sort(([a], [b]) => byText(a, b));
}

/** The top-level symbols that a piece of syntax names. */
function namedIn(checker, node, found = []) {
  const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (named?.declarations?.length) {
    const symbol = follow(checker, named);
    if (symbol.flags & ts.SymbolFlags.Alias || symbol.declarations.some(isTopLevel)) found.push(symbol);
  }
  ts.forEachChild(node, (child) => void namedIn(checker, child, found));
  return found;
}

/** The compiler orders an inferred union by when it first met each member, which an unrelated edit can change. */
function sortingLiterals(context) {
  const visit = (original) => {
    const node = ts.visitEachChild(original, visit, context);
    if (!ts.isUnionTypeNode(node)) return node;
    const literals = node.types.filter(ts.isLiteralTypeNode).sort((a, b) => byText(a.getText(), b.getText()));
    const types = node.types.map((type) => (ts.isLiteralTypeNode(type) ? literals.shift() : type));
    return ts.factory.createUnionTypeNode(types);
  };
  return visit;
}

/** A statement without its comments, or the paths of our own files, which are free to move. */
function print(statement) {
  const [sorted] = ts.transform(statement, [sortingLiterals]).transformed;
  return printer
    .printNode(ts.EmitHint.Unspecified, sorted, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
}

function describe(symbol) {
  if (!(symbol.flags & ts.SymbolFlags.Alias))
    return symbol.declarations.map(statementOf).map(print).join('\n');
  const [imported] = symbol.declarations;
  let clause = symbol.name;
  if (ts.isImportSpecifier(imported)) clause = `{ ${imported.getText().replace(/^type /, '')} }`;
  if (ts.isNamespaceImport(imported)) clause = imported.getText();
  return `import ${clause} from '${statementOf(imported).moduleSpecifier.text}';`;
}

/** The `declare global` and `declare module` blocks that importing a file brings along. */
function augmentationsOf(checker, file) {
  const files = new Set([file]);
  for (const { imports } of files) {
    for (const literal of imports.filter(isRelative)) {
      const imported = checker.getSymbolAtLocation(literal)?.valueDeclaration;
      if (imported) files.add(imported);
    }
  }
  return [...files].flatMap(({ statements }) =>
    statements.filter((node) => ts.isModuleDeclaration(node) && ts.isAmbientModule(node)),
  );
}

function section(title, texts, gap = '\n\n') {
  return texts.length === 0 ? '' : `\n## ${title}\n\n\`\`\`ts\n${[...new Set(texts)].join(gap)}\n\`\`\`\n`;
}

/** One entry point's report. `homes` maps each symbol that an earlier report shows to its entry point. */
export function reportOf(program, { name, fileName }, homes) {
  const checker = program.getTypeChecker();
  const exported = exportsOf(program, fileName);
  const own = new Set(exported.map(([, symbol]) => symbol));
  const augmentations = augmentationsOf(checker, program.getSourceFile(fileName));
  const isElsewhere = (symbol) => homes.has(symbol) && !own.has(symbol);
  const isImport = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Alias) || isElsewhere(symbol);

  const reached = new Set([...own, ...augmentations.flatMap((block) => namedIn(checker, block))]);
  for (const symbol of reached) {
    if (isImport(symbol)) continue;
    for (const node of symbol.declarations) namedIn(checker, node).forEach((next) => reached.add(next));
  }
  const others = [...reached].filter((symbol) => !own.has(symbol));
  const imports = others
    .filter(isImport)
    .map((one) => (isElsewhere(one) ? `import { ${one.name} } from '${homes.get(one)}';` : describe(one)));
  const hidden = others
    .filter((symbol) => !isImport(symbol))
    .sort((a, b) => byText(a.name, b.name) || byText(describe(a), describe(b)));
  const exportText = ([as, symbol]) => {
    if (as === symbol.name) return describe(symbol);
    const line = as === 'export=' ? `export = ${symbol.name};` : `export { ${symbol.name} as ${as} };`;
    return exported.some(([other]) => other === symbol.name) ? line : `${describe(symbol)}\n${line}`;
  };

  return [
    `# ${name}\n\nWritten by \`npm run api\`. A line that changes or goes may break a user.\n`,
    section('Exports', exported.map(exportText)),
    section('Added to other modules', augmentations.map((block) => `declare ${print(block)}`).sort(byText)),
    section('Reached, but not exported', hidden.map(describe)),
    section('Declared elsewhere', imports.sort(byText), '\n'),
  ].join('');
}
