import type { RoutineDefinition, UserRoutine } from "../../../catalog/objects/index.ts";
import { isAdministrator } from "../../../catalog/privileges.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { storedSource } from "../../../sql/plsql/index.ts";
import { notBuilt } from "../../../types/error.ts";
import { denied, invalidRoutine, invalidValue, undefinedObject } from "../../../types/refusals.ts";
import type { SessionContext } from "../../context.ts";
import { dialectOf } from "../../dialect.ts";
import { coverRoutine } from "../../plsql/coverage.ts";
import type { Session } from "../../session/session.ts";
import type { Placement } from "../naming.ts";
import { changedDefaults } from "../setting-defaults.ts";
import type { Signature } from "./signature.ts";

export function languageNamed(name: string | undefined): RoutineDefinition["language"] {
  if (name === "sql" || name === "plpgsql") return name;
  if (name === undefined) throw invalidRoutine("no language specified");
  if (name === "c" || name === "internal" || name === "java") throw notBuilt(`functions in the language ${name}`);
  throw undefinedObject(`language "${name}" does not exist`);
}

/** What the options of CREATE or ALTER make of a routine. */
export function withOptions(object: UserRoutine, options: ast.RoutineOptions, context: SessionContext): UserRoutine {
  const { routine, definition: old } = object;
  const { cost, rows, security, leakproof } = options;
  if (cost !== undefined && cost <= 0) throw invalidValue("COST must be positive");
  if (rows !== undefined && rows <= 0) throw invalidValue("ROWS must be positive");
  if (rows !== undefined && !routine.returnsSet)
    throw invalidValue("ROWS is not applicable when function does not return a set");
  if (leakproof && !isAdministrator(context)) throw denied("only system admin can define a leakproof function");
  const definition = old && {
    ...old,
    securityDefiner: security === undefined ? old.securityDefiner : security === "definer",
    settings: (options.settings ?? []).reduce(
      (settings, change) => changedDefaults(settings, change, context),
      old.settings,
    ),
    leakproof: leakproof ?? old.leakproof,
    shippable: options.shippable ?? old.shippable,
    fenced: options.fenced ?? old.fenced,
    cost: cost ?? old.cost,
    rows: rows ?? old.rows,
  };
  const { volatility = routine.volatility, strict = routine.strict, comment = object.comment } = options;
  return { ...object, comment, definition, routine: { ...routine, volatility, strict } };
}

export interface RoutineParts {
  readonly identity: Placement & Pick<UserRoutine, "oid" | "acl" | "comment" | "member" | "dependencies">;
  readonly header: ast.RoutineHeader;
  readonly signature: Signature;
  readonly body: ast.Body | undefined;
  /** Unless the routine says otherwise. */
  readonly securityDefiner: boolean;
}

export function makeRoutine(
  { identity, header, signature, body, securityDefiner }: RoutineParts,
  context: Session,
): UserRoutine {
  const { options } = header;
  const language = body?.quoted ? languageNamed(options.language) : "plpgsql";
  const { oid, name, namespace } = identity;
  const definition: RoutineDefinition | undefined = body && {
    language,
    source: { text: body.quoted ? body.text : storedSource(body.text, dialectOf(context)) },
    defaultTexts: header.parameters.map((parameter) => parameter.default?.text),
    parametersText: body.quoted ? undefined : header.parametersText,
    tableColumns: header.returnsTable?.length ?? 0,
    securityDefiner,
    settings: new Map(),
    overloadable: options.package === true || identity.member !== undefined,
    oracleStyle: !body.quoted,
    leakproof: false,
    shippable: false,
    fenced: false,
    cost: 100,
    rows: signature.returnsSet ? 1000 : 0,
  };
  const traits = {
    strict: false,
    volatility: "volatile",
    body: { kind: "user", procedural: language === "plpgsql", pipelined: options.pipelined },
  } as const;
  const object = withOptions(
    {
      kind: "routine",
      comment: undefined,
      ...identity,
      definition,
      routine: { oid, name, namespace, ...signature, ...traits },
    },
    options,
    context,
  );
  if (body !== undefined) coverRoutine(object, body, context);
  return object;
}

/** Under `plsql_security_definer`, what is written as a block runs with its owner's rights unless it says otherwise. */
export function definerByDefault(context: SessionContext): boolean {
  return context.hasOption("behavior_compat_options", "plsql_security_definer");
}
