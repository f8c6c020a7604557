import type { Column } from "../../catalog/tree/index.ts";
import { Numeric } from "../../types/number/numeric-value.ts";
import type { Value } from "../../types/value.ts";
import type { Needs } from "./dependencies.ts";
import type { Frame } from "./frame.ts";
import { ABSENT, type Key, KeyTable } from "./key-table.ts";

interface MemoState<T> {
  result: T | undefined;
  readonly inputs: Value[];
}

/** Keeps a result in the frame for as long as the columns that it was worked out from keep their values. */
export class Memo<T> {
  private readonly create = (): MemoState<T> => ({ result: undefined, inputs: [] });
  private readonly columns: readonly Column[];
  /** As on the real server, what refers to no outer column runs once even if it is volatile. */
  private readonly keeps: boolean;

  constructor(needs: Needs, keeps: boolean = !needs.volatile || needs.columns.length === 0) {
    this.columns = needs.columns;
    this.keeps = keeps;
  }

  get(frame: Frame): T | undefined {
    if (!this.keeps) return undefined;
    const { result, inputs } = frame.state(this.create);
    for (let i = 0; i < inputs.length; i++) if (!Object.is(inputs[i], frame.bound(this.columns[i]))) return undefined;
    return result;
  }

  set(frame: Frame, result: T): T {
    if (!this.keeps) return result;
    const state = frame.state(this.create);
    state.result = result;
    for (let i = 0; i < this.columns.length; i++) state.inputs[i] = frame.bound(this.columns[i]);
    return result;
  }
}

/** How many values the results in one cache may hold together. */
const MOST_VALUES = 2 ** 20;
/** What keeping a result costs besides, in values. */
const ENTRY_SIZE = 4;

interface CacheState<T> {
  readonly inputs: KeyTable;
  readonly results: T[];
  size: number;
}

/** Stands for a value where even equal ones must be told apart, as 1.0 and 1.00 are. Most objects have no such key. */
function exactKey(value: Value): Key | undefined {
  if (value instanceof Numeric) return value.scale === 0 && !value.isNaN ? value.coefficient : value.toString();
  return (typeof value === "object" && value !== null) || Object.is(value, -0) ? undefined : value;
}

/** As `Memo`, but while there is room it keeps a result for each set of values that the columns have had. */
export class ResultCache<T> {
  private readonly create = (): CacheState<T> => ({ inputs: new KeyTable(), results: [], size: 0 });
  private readonly latest: Memo<T>;
  private readonly columns: readonly Column[];
  private readonly keys: Key[];

  constructor(needs: Needs) {
    this.latest = new Memo(needs);
    this.columns = needs.volatile ? [] : needs.columns;
    this.keys = this.columns.map(() => null);
  }

  get(frame: Frame): T | undefined {
    if (!this.readKeys(frame)) return this.latest.get(frame);
    const { inputs, results, size } = frame.state(this.create);
    const number = inputs.find(this.keys);
    return number !== ABSENT ? results[number] : size < MOST_VALUES ? undefined : this.latest.get(frame);
  }

  /** `size` is how many values the result holds. */
  set(frame: Frame, result: T, size: number): T {
    const state = this.readKeys(frame) ? frame.state(this.create) : undefined;
    if (state === undefined || state.size >= MOST_VALUES) return this.latest.set(frame, result);
    state.results[state.inputs.intern(this.keys)] = result;
    state.size += size + ENTRY_SIZE;
    return result;
  }

  private readKeys(frame: Frame): boolean {
    const { columns, keys } = this;
    for (let i = 0; i < columns.length; i++) {
      const key = exactKey(frame.bound(columns[i]));
      if (key === undefined) return false;
      keys[i] = key;
    }
    return columns.length > 0;
  }
}
