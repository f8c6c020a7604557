import type { Plan } from "../../plan/nodes.ts";
import type { Compiler, Operator } from "../compiler.ts";
import { compileAggregate } from "./aggregate.ts";
import { compileExpand } from "./expand.ts";
import { compileExtremes } from "./extremes.ts";
import { compileFunctionScan } from "./function-scan.ts";
import { compileLookup } from "./hash-table.ts";
import { compileJoin } from "./join.ts";
import { compileLock } from "./lock.ts";
import { compileFilter, compileGate, compileNumbering, compileProject } from "./row-by-row.ts";
import { compileAdaptive, compileComputedScan, compileTableScan } from "./scan.ts";
import {
  compileAppend,
  compileRecursion,
  compileSetChain,
  compileUnique,
  compileWorkingScan,
} from "./set-operation.ts";
import { compileLimit, compileSort } from "./sort.ts";
import { compileTraversal } from "./traversal.ts";
import { compileValues } from "./values.ts";
import { compileWindow } from "./window.ts";

export function compileOperator(plan: Plan, compiler: Compiler): Operator {
  switch (plan.kind) {
    case "tableScan":
      return compileTableScan(plan, compiler);
    case "values":
      return compileValues(plan, compiler);
    case "functionScan":
      return compileFunctionScan(plan, compiler);
    case "workingScan":
      return compileWorkingScan(plan, compiler);
    case "lookup":
      return compileLookup(plan, compiler);
    case "adaptive":
      return compileAdaptive(plan, compiler);
    case "extremes":
      return compileExtremes(plan, compiler);
    case "gate":
      return compileGate(plan, compiler);
    case "filter":
      return compileFilter(plan, compiler);
    case "numbering":
      return compileNumbering(plan, compiler);
    case "project":
      return compileProject(plan, compiler);
    case "expand":
      return compileExpand(plan, compiler);
    case "join":
      return compileJoin(plan, compiler);
    case "aggregate":
      return compileAggregate(plan, compiler);
    case "window":
      return compileWindow(plan, compiler);
    case "sort":
      return compileSort(plan, compiler);
    case "unique":
      return compileUnique(plan, compiler);
    case "limit":
      return compileLimit(plan, compiler);
    case "append":
      return compileAppend(plan, compiler);
    case "setChain":
      return compileSetChain(plan, compiler);
    case "recursion":
      return compileRecursion(plan, compiler);
    case "traversal":
      return compileTraversal(plan, compiler);
    case "lock":
      return compileLock(plan, compiler);
    case "computedScan":
      return compileComputedScan(plan, compiler);
    case "commonTableScan":
      return compiler.commonTable(plan.definition);
  }
}
