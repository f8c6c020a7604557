import { quoteIdentifier } from "../../types/quote.ts";
import type { CallContext } from "../call-context.ts";
import { relationName, routineName } from "../describe.ts";
import type { Trigger, TriggerEvent } from "../objects/index.ts";
import { printString } from "./constant.ts";
import { printExpr } from "./tree.ts";

export const TIMING_WORDS = { before: "BEFORE", after: "AFTER", insteadOf: "INSTEAD OF" } as const;

const EVENT_ORDER: readonly TriggerEvent[] = ["insert", "delete", "update", "truncate"];

export function orderedEvents({ events }: Trigger): TriggerEvent[] {
  return EVENT_ORDER.filter((event) => events.includes(event));
}

export function printTriggerCondition(context: CallContext, { when }: Trigger, pretty = false): string | undefined {
  return (
    when &&
    printExpr(context, when.expr, pretty, [
      [when.rows[0], "old"],
      [when.rows[1], "new"],
    ])
  );
}

export function printTriggerAction(context: CallContext, { routine, args }: Trigger): string {
  return `EXECUTE PROCEDURE ${routineName(context, context.catalog.require("routine", routine).routine)}(${args.map((each) => printString(context, each)).join(", ")})`;
}

export function printTrigger(context: CallContext, trigger: Trigger, pretty = false): string {
  const { name, timing, columns, constraint, forEachRow } = trigger;
  const table = context.catalog.relation(trigger.table);
  const watched = columns.map((number) => quoteIdentifier(table.columns[number - 1].name)).join(", ");
  const events = orderedEvents(trigger).map((event) =>
    event === "update" && watched !== "" ? `UPDATE OF ${watched}` : event.toUpperCase(),
  );
  const condition = printTriggerCondition(context, trigger, pretty);
  return [
    `CREATE ${constraint === undefined ? "" : "CONSTRAINT "}TRIGGER ${quoteIdentifier(name)}`,
    `${TIMING_WORDS[timing]} ${events.join(" OR ")} ON ${relationName(context, table)}`,
    constraint &&
      `${constraint.deferrable ? "" : "NOT "}DEFERRABLE INITIALLY ${constraint.initiallyDeferred ? "DEFERRED" : "IMMEDIATE"}`,
    `FOR EACH ${forEachRow ? "ROW" : "STATEMENT"}`,
    condition && `WHEN (${condition})`,
    printTriggerAction(context, trigger),
  ]
    .filter((part) => part !== undefined)
    .join(" ");
}
