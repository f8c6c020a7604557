import type { CallContext } from "../catalog/call-context.ts";
import type { Declaration, Overload } from "../catalog/declaration.ts";
import type {
  Accumulator,
  CallSite,
  Implementation,
  Parameter,
  RoutineBody,
  WindowPosition,
} from "../catalog/routine.ts";
import { emptyIsNull, type RealProduct } from "../types/env.ts";
import { any } from "../types/pseudo.ts";
import type { SqlType } from "../types/sql-type.ts";
import type { Task } from "../types/task.ts";
import type { Datum, Value } from "../types/value.ts";

/** A parameter that hands the body a `V`. */
export interface Param<V> extends Parameter {
  /** Never set; it only carries `V`. */
  readonly valueType?: V;
}

type Params = readonly (SqlType | Param<unknown>)[];
type ValueOf<P> = P extends SqlType<infer V> ? V : P extends Param<infer V> ? V : never;
type Args<P extends Params> = { -readonly [K in keyof P]: ValueOf<P[K]> };
type NullableArgs<P extends Params> = {
  -readonly [K in keyof P]: P[K] extends typeof variadicAny ? ValueOf<P[K]> : ValueOf<P[K]> | null;
};
type Run<A extends readonly unknown[], R> = (call: CallContext, ...args: A) => R;
type Result<R> = NoInfer<R> | null;
type TypedAccumulator<A extends readonly unknown[], R> = { add(...args: A): void; result(): Result<R> };

/** A parameter that can be passed by name, or left out. A default is the text of a literal, or `null`. */
export function param<V extends Datum>(name: string, type: SqlType<V>, fallback?: string | null): Param<V> {
  return { name, type, mode: "in", default: fallback };
}

/** Takes the remaining arguments as one SQL array of `arrayType`. */
export function variadic<V extends Datum>(arrayType: SqlType<V>): Param<V> {
  return { type: arrayType, mode: "variadic" };
}

/** Takes the remaining arguments, whatever their types, as a list. The call site has the types. */
export const variadicAny: Param<readonly Value[]> & { readonly mode: "variadic" } = { type: any, mode: "variadic" };

function toParameters(params: Params): Parameter[] {
  return params.map((entry) => ("mode" in entry ? entry : { type: entry, mode: "in" }));
}

/** The one place where a body's own argument types are forgotten. Analysis makes sure that they hold. */
function erase<R>(params: Params, run: (call: CallContext, ...args: never) => R): Implementation<R> {
  const untyped = run as Implementation<R>;
  if (params.at(-1) !== variadicAny) return untyped;
  const fixed = params.length - 1;
  // The common shapes, without copying the arguments.
  if (fixed === 0) return (call, ...rest) => untyped(call, rest);
  if (fixed === 1) return (call, first, ...rest) => untyped(call, first, rest);
  return (call, ...args) => untyped(call, ...args.slice(0, fixed), args.slice(fixed));
}

function make(params: Params, returns: SqlType, strict: boolean, body: RoutineBody): Overload {
  return { parameters: toParameters(params), returns, strict, body };
}

/** The usual overload. It is strict, so the body never sees NULL. */
export function overload<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  run: Run<Args<P>, Result<R>>,
): Overload {
  return specialized(params, returns, () => run);
}

/** An overload whose body is called for NULL arguments too. */
export function nullable<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  run: Run<NullableArgs<P>, Result<R>>,
): Overload {
  return specializedNullable(params, returns, () => run);
}

/** A strict overload whose body is made for each call site: for polymorphic types, or to compile a constant once. */
export function specialized<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  bind: (site: CallSite) => Run<Args<P>, Result<R>>,
): Overload {
  return make(params, returns, true, { kind: "scalar", bind: (site) => erase(params, bind(site)) });
}

export function specializedNullable<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  bind: (site: CallSite) => Run<NullableArgs<P>, Result<R>>,
): Overload {
  return make(params, returns, false, { kind: "scalar", bind: (site) => erase(params, bind(site)) });
}

/** A strict overload that may give way to other connections. */
export function waiting<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  run: Run<Args<P>, Task<Result<R>>>,
): Overload {
  return make(params, returns, true, { kind: "waiting", bind: () => erase(params, run) });
}

/** A strict overload that returns a set. For several columns, `returns` is a `recordOf` them. */
export function setReturning<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  bind: (site: CallSite) => Run<Args<P>, Iterable<Result<R>>>,
): Overload {
  return make(params, returns, true, { kind: "set", bind: (site) => erase(params, bind(site)) });
}

export function setReturningNullable<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  bind: (site: CallSite) => Run<NullableArgs<P>, Iterable<Result<R>>>,
): Overload {
  return make(params, returns, false, { kind: "set", bind: (site) => erase(params, bind(site)) });
}

type Start<A extends readonly unknown[], R> = (call: CallContext, site: CallSite) => TypedAccumulator<A, R>;

function aggregateBody(
  params: Params,
  start: (call: CallContext, site: CallSite) => TypedAccumulator<never, Datum>,
): RoutineBody {
  const fixed = params.length - 1;
  const untyped = (call: CallContext, site: CallSite): Accumulator => {
    const accumulator = start(call, site) as Accumulator;
    if (params.at(-1) !== variadicAny) return accumulator;
    return {
      add: (...args) => accumulator.add(...args.slice(0, fixed), args.slice(fixed)),
      result: () => accumulator.result(),
    };
  };
  return { kind: "aggregate", bind: (site) => (call) => untyped(call, site) };
}

/** An aggregate that skips rows with a NULL argument. `start` is called for each group. */
export function aggregate<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  start: Start<Args<P>, R>,
): Overload {
  return make(params, returns, true, aggregateBody(params, start));
}

export function aggregateNullable<const P extends Params, R extends Datum>(
  params: P,
  returns: SqlType<R>,
  start: Start<NullableArgs<P>, R>,
): Overload {
  return make(params, returns, false, aggregateBody(params, start));
}

export function windowFunction<R extends Datum>(
  params: Params,
  returns: SqlType<R>,
  run: (call: CallContext, position: WindowPosition) => Result<R>,
): Overload {
  return make(params, returns, false, { kind: "window", bind: () => run });
}

/** Marks the one overload that only some products have. Under `all`, openGauss's wins a clash, then GaussDB's. */
export function onlyIn(products: readonly RealProduct[], only: Overload): Overload {
  return { ...only, products };
}

type Definition = Omit<Declaration, "of">;

export function defineFunction(definition: Definition): Declaration {
  return { of: "function", ...definition };
}

/** `defineFunction` in short, for a function of every product. `names` may list aliases after the name. */
export function declareFunction(names: string, summary: string, ...overloads: readonly Overload[]): Declaration {
  const [name, ...aliases] = names.split(" ");
  return defineFunction({ name, aliases, summary, overloads });
}

/**
 * Gives bodies to operators of `catalog/data/operators.ts`, and so to the functions behind them, such as `int4pl`.
 * Comparisons of types that share an `ordering` need none.
 */
export function defineOperator(definition: Definition): Declaration {
  return { of: "operator", ...definition };
}

export function definePostfixOperator(definition: Definition): Declaration {
  return { of: "postfixOperator", ...definition };
}

/**
 * Gives bodies to casts of `catalog/data/casts.ts`, and so to the functions behind them, such as `int4(numeric)`.
 * A cast to or from a character type that has none goes through the text form.
 */
export function defineCasts(overloads: readonly Overload[]): Declaration {
  return { of: "cast", name: "cast", summary: "Converts a value to another type.", overloads };
}

/** Mode A has no empty string: where a function would return one, it returns NULL. */
export function emptyAsNull(call: CallContext, text: string): string | null {
  return text === "" && emptyIsNull(call) ? null : text;
}
