import { createRequire } from "node:module";

/** Builds an immutable value on first use. All servers of the process share it. */
export function once<T>(build: () => T): () => T {
  let built: { readonly value: T } | undefined;
  return () => {
    built ??= { value: build() };
    return built.value;
  };
}

/** As `once`, for each key. `undefined` is not kept, so keys that users choose cannot grow the table. */
export function oncePerKey<K, V>(build: (key: K) => V): (key: K) => V {
  const built = new Map<K, V>();
  return (key) => {
    let value = built.get(key);
    if (value === undefined) {
      value = build(key);
      if (value !== undefined) built.set(key, value);
    }
    return value;
  };
}

/** Loads a library on first use, which keeps it out of start-up: `lazyModule<typeof import("x")>("x")`. */
export function lazyModule<T>(name: string): () => T {
  return once(() => createRequire(import.meta.url)(name));
}

/** As `map`, but each result is made only when it is asked for. */
export function* lazyMap<T, R>(items: Iterable<T>, map: (item: T, index: number) => R): Iterable<R> {
  let index = 0;
  for (const item of items) yield map(item, index++);
}
