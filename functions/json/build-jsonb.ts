import type { Declaration, Overload } from "../../catalog/declaration.ts";
import type { RoutineBody } from "../../catalog/routine.ts";
import type { TypeEnv } from "../../types/env.ts";
import { unreachable } from "../../types/error.ts";
import { parseJsonb } from "../../types/json/parse.ts";
import { jsonb } from "../../types/json/types.ts";
import type { Value } from "../../types/value.ts";
import { buildFunctions } from "./build.ts";

function toJsonb(text: Value, env: TypeEnv): Value {
  return typeof text === "string" ? parseJsonb(text, env) : null;
}

function returningJsonb(body: RoutineBody): RoutineBody {
  if (body.kind === "scalar") {
    return {
      kind: "scalar",
      bind: (site) => {
        const run = body.bind(site);
        return (call, ...args) => toJsonb(run(call, ...args), call);
      },
    };
  }
  if (body.kind !== "aggregate") return unreachable(`JSON builder of kind ${body.kind}`);
  return {
    kind: "aggregate",
    bind: (site) => (call) => {
      const accumulator = body.bind(site)(call);
      return { add: (...args) => accumulator.add(...args), result: () => toJsonb(accumulator.result(), call) };
    },
  };
}

/** DWS has a `jsonb` twin of each function that builds `json`, except those named after their argument. */
export const jsonbBuildFunctions: readonly Declaration[] = buildFunctions
  .filter(({ name }) => !name.endsWith("_to_json"))
  .map(({ of, name, overloads }) => ({
    of,
    name: name.replace("json", "jsonb"),
    summary: `As \`${name}\`, giving \`jsonb\`.`,
    products: ["dws"],
    volatility: "stable",
    overloads: overloads.map(
      (overload): Overload => ({ ...overload, returns: jsonb, body: returningJsonb(overload.body) }),
    ),
  }));
