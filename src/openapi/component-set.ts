import type { JsonSchema } from '../core/index.js';
import type { Component, Writer } from './component.js';
import { nameComponents } from './component-names.js';
import type { OpenApiVersion } from './options.js';

/** Gathers a document's components. Names wait until all are known, because a name can have variants. */
export class ComponentSet {
  private readonly members = new Map<string, Component>();

  constructor(readonly version: OpenApiVersion) {}

  /** Adds all that a draft refers to, at any depth. If one of them cannot be written, it adds none. */
  addReached(draft: (writer: Writer) => unknown): void {
    const reached = new Map<string, Component>();
    const writer: Writer = {
      version: this.version,
      link: (component) => {
        if (!this.members.has(component.key)) reached.set(component.key, component);
        return '#';
      },
    };
    draft(writer);
    // A Map's iterator also visits what is added on the way.
    for (const component of reached.values()) component.write(writer);
    for (const [key, component] of reached) this.members.set(key, component);
  }

  all(): Iterable<Component> {
    return this.members.values();
  }

  /** The schemas in the order of their names, and a writer that refers to them. */
  finish(aliases: Readonly<Record<string, string>>): { schemas: Record<string, JsonSchema>; writer: Writer } {
    const members = [...this.members.values()];
    const names = nameComponents(members, aliases, this.version);
    const writer: Writer = {
      version: this.version,
      link: ({ key }) => `#/components/schemas/${names.get(key)}`,
    };
    const byName = new Map(members.map((member) => [String(names.get(member.key)), member]));
    const sorted = [...byName].sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      schemas: Object.fromEntries(sorted.map(([name, member]) => [name, member.write(writer)])),
      writer,
    };
  }
}
