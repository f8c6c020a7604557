import type { CallContext } from "../../catalog/call-context.ts";
import type { Declaration } from "../../catalog/declaration.ts";
import { explicitSearchPath, roleName, schemaName } from "../../catalog/lookup.ts";
import type { Endpoint } from "../../catalog/session-info.ts";
import { searchPathNames } from "../../catalog/settings/names.ts";
import { arrayOf } from "../../types/array/type.ts";
import { SqlArray } from "../../types/array/value.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { inet } from "../../types/network/types.ts";
import { int4, int8, oid } from "../../types/number/integer.ts";
import { voidType } from "../../types/pseudo.ts";
import { NO_TYPMOD, PG_CATALOG_OID } from "../../types/sql-type.ts";
import { name, text } from "../../types/text/types.ts";
import { declareFunction, defineFunction, nullable, overload, setReturning } from "../define.ts";
import { reporter } from "./reporter.ts";

function schemaNames(call: CallContext, withImplicit: boolean): string[] {
  const explicit = explicitSearchPath(call, searchPathNames(call));
  const isImplicit = (schema: number): boolean =>
    (schema === PG_CATALOG_OID || schema === call.temporarySchema) && !explicit.includes(schema);
  return call.searchPath
    .filter((schema) => withImplicit || !isImplicit(schema))
    .map((schema) => schemaName(call, schema));
}

function addressOf(endpoint: Endpoint | undefined, call: CallContext): ReturnType<typeof inet.input> | null {
  // An IPv4 client of a socket that takes both families has a mapped address.
  return endpoint === undefined ? null : inet.input(endpoint.address.replace(/^::ffff:|%.*/g, ""), call, NO_TYPMOD);
}

export const sessionFunctions: readonly Declaration[] = [
  reporter("current_user getpgusername definer_current_user", "Gives the role whose privileges count.", name, (call) =>
    roleName(call, call.currentRole),
  ),
  reporter("session_user", "Gives the session's role.", name, (call) => roleName(call, call.sessionRole)),
  reporter("pg_current_userid", "Gives the current role's OID.", oid, (call) => call.currentRole),
  reporter("current_database", "Gives the database's name.", name, (call) => call.databaseName),
  reporter(
    "current_schema",
    "Gives the schema that new objects go to.",
    name,
    (call) => schemaNames(call, false)[0] ?? null,
  ),
  defineFunction({
    name: "current_schemas",
    summary: "Lists the schemas on the search path, with or without the implicit ones.",
    overloads: [overload([bool], arrayOf(name), (call, implicit) => new SqlArray(schemaNames(call, implicit)))],
  }),
  reporter(
    "pg_my_temp_schema",
    "Gives the OID of the temporary schema, or 0.",
    oid,
    (call) => call.temporarySchema ?? 0,
  ),
  defineFunction({
    name: "pg_is_other_temp_schema",
    summary: "Tells whether a schema is another connection's temporary schema.",
    overloads: [
      overload([oid], bool, (call, schema) => {
        return schema !== call.temporarySchema && call.catalog.find("schema", schema)?.temporary === true;
      }),
    ],
  }),
  {
    ...reporter(
      "pg_trigger_depth",
      "Gives how many triggers are running inside one another.",
      int4,
      (call) => call.session.triggerDepth,
    ),
    volatility: "volatile",
  },
  reporter("current_query", "Gives the text that the client sent.", text, (call) => call.session.currentQuery),
  reporter("row_count", "Counts the rows that the last statement wrote.", int8, (call) => call.session.lastRowCount),
  reporter("txid_current", "Gives the transaction's number.", int8, (call) => call.session.transactionId()),
  reporter("inet_client_port", "Gives the client's port.", int4, (call) => call.session.clientEndpoint?.port ?? null),
  reporter("inet_server_port", "Gives the server's port.", int4, (call) => call.session.serverEndpoint?.port ?? null),
  reporter("inet_client_addr", "Gives the client's address.", inet, (call) =>
    addressOf(call.session.clientEndpoint, call),
  ),
  reporter("inet_server_addr", "Gives the server's address.", inet, (call) =>
    addressOf(call.session.serverEndpoint, call),
  ),
  defineFunction({
    name: "pg_notify",
    summary: "Sends a notification that nobody hears, since openGauss has no LISTEN.",
    overloads: [
      nullable([text, text], voidType, (_, channel) => {
        if (!channel) throw new SqlError(SqlState.invalidParameterValue, "channel name cannot be empty");
        return "";
      }),
    ],
  }),
  declareFunction(
    "pg_listening_channels",
    "Gives no rows, since openGauss has no LISTEN.",
    setReturning([], text, () => () => []),
  ),
  reporter("gs_password_notifytime", "Gives how many days before a password expires its user is told.", int4, (call) =>
    Number(call.setting("password_notify_time")),
  ),
  defineFunction({
    name: "current_setting",
    summary: "Gives a setting's value, as SHOW does.",
    overloads: [overload([text], text, (call, setting) => call.session.showSetting(setting))],
  }),
  defineFunction({
    name: "set_config",
    summary: "Changes a setting, as SET or SET LOCAL does, and gives its new value.",
    overloads: [
      nullable([text, text, bool], text, ({ session }, setting, value, local) => {
        if (setting === null) throw new SqlError(SqlState.nullValueNotAllowed, "SET requires parameter name");
        session.changeSetting(setting, value ?? undefined, local ?? false);
        return session.showSetting(setting);
      }),
    ],
  }),
];
