/** Values that are computed on first use, in whatever order they need each other, without recursing on that order. */
import { type Diagnostic, DiagnosticError, fail, type Place } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";

export interface Definition<T> {
  place: Place;
  /** How a loop's path names it. */
  label: string;
  /** It may be abandoned and started again, so whatever it does before its last `get` must be repeatable. */
  compute: () => T;
  /** If the value turns out to need itself: a stand-in, and what to do with the value computed from it. */
  breakLoop?: (path: Lazy<unknown>[]) => { standIn: T; close: (computed: T) => void };
}

/** How many values may be in progress on the call stack before the newest is handed to the outermost loop. */
const CALL_DEPTH = 6;

class Postponed {
  readonly needed: Lazy<unknown>;

  constructor(needed: Lazy<unknown>) {
    this.needed = needed;
  }
}

export class Lazy<T> {
  readonly place: Place;
  readonly label: string;
  private readonly definition: Definition<T>;
  private readonly resolver: Resolver;
  private progress: "new" | "begun" | "done" | "failed" = "new";
  private value?: T;
  private loop?: ReturnType<NonNullable<Definition<T>["breakLoop"]>>;

  constructor(resolver: Resolver, definition: Definition<T>) {
    this.resolver = resolver;
    this.definition = definition;
    this.place = definition.place;
    this.label = definition.label;
  }

  get(): T {
    if (this.progress === "begun") return this.standIn();
    this.resolver.settle(this as Lazy<unknown>);
    // The cause has been reported once already; what depends on it fails without a word.
    if (this.progress === "failed") throw new DiagnosticError([]);
    return this.value as T;
  }

  get isNew(): boolean {
    return this.progress === "new";
  }

  /** For the resolver. Leaves itself on the resolver's path if it is postponed. */
  run(): void {
    const { resolver } = this;
    if (this.progress === "new") resolver.path.push(this as Lazy<unknown>);
    this.progress = "begun";
    try {
      if (resolver.errors > LIMITS.errors) throw new DiagnosticError([]);
      const computed = this.definition.compute();
      this.loop?.close(computed);
      this.value = this.loop ? this.loop.standIn : computed;
      this.progress = "done";
    } catch (thrown) {
      if (!(thrown instanceof DiagnosticError)) throw thrown;
      for (const diagnostic of thrown.diagnostics) resolver.diagnostics.push({ ...this.place, ...diagnostic });
      resolver.errors += thrown.diagnostics.length;
      this.progress = "failed";
    }
    resolver.path.pop();
  }

  private standIn(): T {
    if (!this.loop) {
      const path = this.resolver.path.slice(this.resolver.path.indexOf(this as Lazy<unknown>));
      if (!this.definition.breakLoop) {
        const names = describePath(path.map((lazy) => lazy.label));
        fail(`"${this.label}" depends on itself, in the loop ${names}. Give one of them a value of its own.`);
      }
      this.loop = this.definition.breakLoop(path);
    }
    return this.loop.standIn;
  }
}

export class Resolver {
  /** The values in progress. Each needs the next. */
  readonly path: Lazy<unknown>[] = [];
  readonly diagnostics: Diagnostic[];
  /** Past the limit, every value that is still to be computed fails without a word. */
  errors = 0;
  private depth = 0;

  constructor(diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
  }

  lazy<T>(definition: Definition<T>): Lazy<T> {
    return new Lazy(this, definition);
  }

  /** Computes the value if nothing has yet. A failure is reported, not thrown. */
  settle(lazy: Lazy<unknown>): void {
    if (!lazy.isNew) return;
    if (this.depth >= CALL_DEPTH) throw new Postponed(lazy);
    if (this.depth > 0) {
      this.nested(lazy);
      return;
    }
    for (let next: Lazy<unknown> | undefined = lazy; next; ) {
      try {
        this.nested(next);
        next = this.path.at(-1);
      } catch (thrown) {
        if (!(thrown instanceof Postponed)) throw thrown;
        next = thrown.needed;
      }
    }
  }

  private nested(lazy: Lazy<unknown>): void {
    this.depth++;
    try {
      lazy.run();
    } finally {
      this.depth--;
    }
  }
}

/** `a → b → a`, with the middle of a long loop left out. */
export function describePath(labels: readonly string[]): string {
  const distinct = labels.filter((label, index) => label !== labels[index - 1]);
  if (distinct.length > 1 && distinct.at(-1) === distinct[0]) distinct.pop();
  const listed = distinct.length > 20 ? [...distinct.slice(0, 10), "…", ...distinct.slice(-9)] : distinct;
  return [...listed, distinct[0]].join(" → ");
}
