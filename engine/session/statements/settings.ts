import { isAdministrator } from "../../../catalog/privileges.ts";
import { joinSettingValues, unknownSetting } from "../../../catalog/settings/change.ts";
import { canonicalValue } from "../../../catalog/settings/checks.ts";
import { listedSettings, settingDefinition } from "../../../catalog/settings/definitions.ts";
import type * as ast from "../../../sql/ast/index.ts";
import { SqlError, SqlState } from "../../../types/error.ts";
import { NO_TYPMOD } from "../../../types/sql-type.ts";
import type { Task } from "../../../types/task.ts";
import { allCollations } from "../../../types/text/collations.ts";
import { findEncoding } from "../../../types/text/encodings.ts";
import { text } from "../../../types/text/types.ts";
import type { Executable, Outcome, ResultColumn, RowStream } from "../../context.ts";
import type { Session } from "../session.ts";

export function textColumn(name: string): ResultColumn {
  return { name, type: text, typmod: NO_TYPMOD };
}

function requestedValue({ name, value }: ast.SetStatement, session: Session): string | undefined {
  if (value === "default") return undefined;
  return value === "current" ? session.settings.show(name) : joinSettingValues(name, value);
}

/** What mode B's SET NAMES does once it has set the client's encoding. */
function setConnectionCollation(name: string | undefined, local: boolean, session: Session): void {
  const charset = session.setting("client_encoding");
  const encoding = findEncoding(charset)?.id;
  const collation = allCollations().find(
    (each) => each.encoding === encoding && (name === undefined ? each.modeB?.isDefault : each.name === name),
  );
  if (name !== undefined && collation === undefined) {
    throw new SqlError(SqlState.undefinedObject, `collation "${name}" for encoding "${charset}" does not exist`);
  }
  if (session.hasOption("b_format_behavior_compat_options", "enable_multi_charset")) {
    session.settings.assign("character_set_connection", charset, local);
    session.settings.assign("collation_connection", collation?.name ?? "", local);
  } else if (name !== undefined) {
    const message =
      "character_set_connection can be changed when b_format_behavior_compat_options contains enable_multi_charset option";
    throw new SqlError(SqlState.operationNotSupported, message);
  }
}

export function* set(statement: ast.SetStatement, session: Session): Task<string> {
  const { name, local } = statement;
  const value = requestedValue(statement, session);
  if ((name === "role" || name === "session_authorization") && value !== undefined) {
    throw new SqlError(SqlState.syntaxError, `"SET ${name} = rolename" not yet supported`, {
      hint: `Use "SET ${name} rolename" clauses.`,
    });
  }
  session.settings.change(name, value, local);
  if (statement.names !== undefined) setConnectionCollation(statement.names.collation, local, session);
  // Turning autocommit on ends the open block.
  if (name === "autocommit" && session.mode === "B" && session.setting(name) === "on") yield* session.block.commit();
  return "SET";
}

export function reset({ name }: ast.ResetStatement, session: Session): string {
  if (name === "all") session.settings.resetAll();
  else session.settings.change(name, undefined, false);
  return "RESET";
}

export function show({ name, containing = "" }: ast.ShowStatement, session: Session): Executable {
  const heading = settingDefinition(name.toLowerCase(), session.product)?.name ?? name;
  return {
    columns: (name === "all" ? ["name", "setting", "description"] : [heading]).map(textColumn),
    *start(): RowStream<Outcome> {
      if (name !== "all") yield [[session.settings.show(name)]];
      else
        yield listedSettings(session.product)
          .filter((each) => each.name.includes(containing))
          .map((each) => [each.name, session.settings.show(each.name), ""]);
      return { command: "SHOW" };
    },
  };
}

/** Reaches every connection at once, unless the real server would need a restart. */
export function setForServer(name: string, value: string | undefined, session: Session): void {
  const key = name.toLowerCase();
  const definition = settingDefinition(key, session.product);
  if (!isAdministrator(session)) {
    throw new SqlError(SqlState.insufficientPrivilege, "must be superuser to execute ALTER SYSTEM SET command");
  }
  if (definition === undefined) throw unknownSetting(name);
  if (!["postmaster", "sighup", "backend"].includes(definition.context)) {
    throw new SqlError(
      SqlState.cannotChangeRuntimeParameter,
      `unsupport parameter: ${name}\nALTER SYSTEM SET only support POSTMASTER-level, SIGHUP-level and ` +
        "BACKEND-level guc variable,\nand it must be allowed to set in postgresql.conf.",
    );
  }
  const canonical = canonicalValue(definition, value ?? definition.bootValue, session);
  if (definition.context === "postmaster") {
    const message = "please restart the database for the POSTMASTER level parameter to take effect.";
    session.notice({ severity: "NOTICE", message });
  } else session.engine.settings.set(key, canonical);
}

export function alterSystem({ setting }: ast.AlterSystem, session: Session): string {
  session.requireOutsideBlock("ALTER SYSTEM SET");
  setForServer(setting.name, requestedValue(setting, session), session);
  return "ALTER SYSTEM SET";
}
