import type { Mode, TypeEnv } from "../types/env.ts";

/** For one call site. It keeps the work of the latest format and dialect, so a constant format is compiled once. */
export function lastCompiled<D, T>(
  dialectOf: (env: TypeEnv) => D,
  compile: (format: string, dialect: D, mode: Mode) => T,
): (env: TypeEnv, format: string) => T {
  let last: { readonly format: string; readonly dialect: D; readonly compiled: T } | undefined;
  return (env, format) => {
    const dialect = env.derived(dialectOf);
    if (last?.format !== format || last.dialect !== dialect) {
      last = { format, dialect, compiled: compile(format, dialect, env.mode) };
    }
    return last.compiled;
  };
}
