// Every name that a program can reach from an entry point, as a path: `demarc/express validate (0) body`.
// A step is a member, `(n)` for a parameter, or `()` for a result. Paths go by type, not by where a member is
// declared, so a member may move to a parent interface and a private type may be renamed.
import ts from 'typescript';

/** `View<User>` has the members of every other `View`. */
const genericOf = (type) => (type.objectFlags & ts.ObjectFlags.Reference ? type.target : type);

export class Members {
  #checker;
  #program;

  /** `program` must load the standard library, or `Omit` and its like would hide members. */
  constructor(program) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
  }

  /** One path to each member. `seen` holds the types that earlier entry points have listed. */
  list(entry, fileName, seen) {
    const queue = [...this.#exportsOf(fileName)].map(([name, types]) => [`${entry} ${name}`, types]);
    for (const [path, types] of queue) {
      const fresh = types.filter((type) => !seen.has(genericOf(type)));
      for (const type of fresh) seen.add(genericOf(type));
      // A generic result is a new type at each level.
      if (path.split(' ').length > 6) continue;
      for (const [step, next] of this.#stepsOf(fresh)) queue.push([`${path} ${step}`, next]);
    }
    return queue.map(([path]) => path).filter((path) => !path.endsWith(')'));
  }

  has(fileName, [name, ...steps]) {
    const start = this.#exportsOf(fileName).get(name);
    return steps.reduce((types, step) => types && this.#stepsOf(types).get(step), start) !== undefined;
  }

  #exportsOf(fileName) {
    const checker = this.#checker;
    const module = checker.getSymbolAtLocation(this.#program.getSourceFile(fileName));
    const whole = module.exports.get('export=');
    return new Map(
      (whole ? [whole] : checker.getExportsOfModule(module)).map((exported) => {
        const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
        const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
        return [exported.name, types.flatMap((type) => this.#partsOf(type))];
      }),
    );
  }

  /** The object types within a union, an intersection, a list or a type parameter. */
  #partsOf(type, depth = 0) {
    if (!type || depth > 8) return [];
    const within = (types) => types.flatMap((inner) => this.#partsOf(inner, depth + 1));
    if (type.isUnionOrIntersection()) return within(type.types);
    if (type.isTypeParameter()) return within([type.getConstraint()]);
    if (this.#checker.isArrayType(type)) return within(this.#checker.getTypeArguments(type));
    return type.flags & ts.TypeFlags.Object ? [type] : [];
  }

  #stepsOf(types) {
    const checker = this.#checker;
    const isOurs = (node) => node && !node.getSourceFile().fileName.includes('/node_modules/');
    const steps = new Map();
    const add = (step, type) => steps.set(step, [...(steps.get(step) ?? []), ...this.#partsOf(type)]);
    for (const type of types) {
      for (const member of type.getProperties()) {
        const isNamed = !member.name.startsWith('__@') && !member.name.startsWith('#');
        if (isNamed && member.declarations?.some(isOurs)) add(member.name, checker.getTypeOfSymbol(member));
      }
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        if (!isOurs(signature.declaration)) continue;
        signature.parameters.forEach((parameter, index) =>
          add(`(${index})`, checker.getTypeOfSymbol(parameter)),
        );
        add('()', signature.getReturnType());
      }
    }
    return steps;
  }
}
