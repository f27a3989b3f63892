import type { Constant } from "./constants";
import { cached } from "./lazy";
import type { Module } from "./modules";
import { inlinedBody } from "./names";

/** One functor application: the body gets a new path, and the parameters become the arguments. */
export interface Instantiation {
  readonly from: string;
  readonly to: string;
  readonly bindings: readonly { readonly path: string; readonly module: Module }[];
  /** Whether `Parameter Inline` is honoured. */
  readonly inlines: boolean;
}

function isWithin(path: string, prefix: string): boolean {
  return path.startsWith(prefix) && (path.length === prefix.length || path[prefix.length] === ".");
}

class Step {
  private readonly constants = new Map<Constant, Constant>();
  private readonly modules = new Map<Module, Module>();
  readonly alone = new Substitution([this]);

  constructor(private readonly instantiation: Instantiation) {}

  path(path: string): string {
    const { from, to } = this.instantiation;
    return isWithin(path, from) ? to + path.slice(from.length) : path;
  }

  private argumentFor(path: string): { module: Module; labels: string[] } | undefined {
    const binding = this.instantiation.bindings.find((candidate) => isWithin(path, candidate.path));
    return binding && { module: binding.module, labels: path.slice(binding.path.length).split(".").slice(1) };
  }

  constant(constant: Constant): Constant {
    return cached(this.constants, constant, () => {
      const argument = this.argumentFor(constant.path);
      const given = argument?.module.submodule(argument.labels.slice(0, -1))?.constant(constant.label);
      if (given) return given;
      if (!isWithin(constant.path, this.instantiation.from)) return constant;
      const { label, declaration } = constant;
      return { path: this.path(constant.path), label, declaration, origin: { constant, substitution: this.alone } };
    });
  }

  inlined(constant: Constant): Constant {
    const image = this.constant(constant);
    if (!this.instantiation.inlines || constant.declaration.role !== "assumption") return image;
    if (!this.argumentFor(constant.path)) return image;
    const { command } = constant.declaration.site;
    return (command.kind === "assumptions" && command.inline && inlinedBody(image)) || image;
  }

  module(module: Module): Module {
    return cached(this.modules, module, () => {
      const argument = this.argumentFor(module.path);
      const given = argument?.module.submodule(argument.labels);
      return given ?? (isWithin(module.path, this.instantiation.from) ? module.substitute(this.alone) : module);
    });
  }
}

/** How the names inside a module's effects are to be read. Effects are never copied: they are read through this. */
export class Substitution {
  static readonly NONE = new Substitution([]);

  private lastThen: { readonly next: Substitution; readonly result: Substitution } | undefined;

  constructor(private readonly steps: readonly Step[]) {}

  static of(instantiation: Instantiation): Substitution {
    return new Step(instantiation).alone;
  }

  then(next: Substitution): Substitution {
    if (next.steps.length === 0) return this;
    if (this.steps.length === 0) return next;
    // The segments of one module mostly share their substitutions, and are all given the same next one.
    if (this.lastThen?.next !== next) this.lastThen = { next, result: new Substitution(this.steps.concat(next.steps)) };
    return this.lastThen.result;
  }

  path(path: string): string {
    return this.steps.reduce((current, step) => step.path(current), path);
  }

  /** The constant that a name stands for. */
  constant(constant: Constant): Constant {
    return this.steps.reduce((current, step) => step.constant(current), constant);
  }

  /** The constant that a type or a body mentions: an inlined parameter becomes the head of its definition. */
  inlined(constant: Constant): Constant {
    return this.steps.reduce((current, step) => step.inlined(current), constant);
  }

  module(module: Module): Module {
    return this.steps.reduce((current, step) => step.module(current), module);
  }
}
