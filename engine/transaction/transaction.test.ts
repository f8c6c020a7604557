import fc from "fast-check";
import { expect, test } from "vitest";
import { emptyImage } from "./database.ts";
import { connectionsToTable, INDEX, run, TABLE } from "./test-store.ts";

const pairs = (batches) => [...batches].flat().map(([, key, value]) => [key, value]);
const byKey = (entries) => [...entries].sort(([a], [b]) => a - b);
const overlay = (base, own) => byKey(new Map([...base, ...own])).filter(([, value]) => value !== undefined);

function expectRows(view, expected) {
  const table = view.table(TABLE);
  expect(byKey(pairs(table.batches()))).toEqual(expected);
  expect(pairs(table.index(INDEX).range(undefined, undefined, false))).toEqual(expected);
  expect(table.rowCount).toBe(expected.length);
}

const step = fc.record({
  who: fc.nat(2),
  what: fc.constantFrom("put", "put", "put", "put", "delete", "read", "commit", "rollback", "save", "restore"),
  key: fc.nat(7),
  repeatable: fc.boolean(),
});

test("interleaved transactions read what a model of snapshots says", () => {
  const property = fc.property(fc.array(step, { maxLength: 150, size: "max" }), (steps) => {
    const connections = connectionsToTable(3);
    let committed = new Map();
    const states = [];
    const kept = [];
    steps.forEach(({ who, what, key, repeatable }, value) => {
      states[who] ??= {
        transaction: connections[who].begin(repeatable ? "repeatableRead" : "readCommitted"),
        snapshot: repeatable ? committed : undefined,
        own: new Map(),
        saved: [],
      };
      const state = states[who];
      const { transaction } = state;
      const view = transaction.view();
      const expected = overlay(state.snapshot ?? committed, state.own);
      if (what === "read") kept.push([view, expected]);
      if (what === "save") state.saved.push([transaction.savepoint(), new Map(state.own)]);
      if (what === "restore" && state.saved.length > 0) {
        state.saved.length = 1 + (key % state.saved.length);
        transaction.rollbackTo(state.saved.at(-1)[0]);
        state.own = new Map(state.saved.at(-1)[1]);
      }
      if (what === "commit") {
        transaction.commit();
        committed = new Map(overlay(committed, state.own));
      }
      if (what === "commit" || what === "rollback") {
        transaction.rollback();
        states[who] = undefined;
      }
      if (what !== "put" && what !== "delete") return;
      const writer = transaction.writer(TABLE, "t");
      const [row] = view.table(TABLE).index(INDEX).lookup([key]);
      const holder = writer.latest.index(INDEX).first([key]);
      if (row === undefined) {
        if (what === "delete" || holder !== undefined || writer.rivalFor(INDEX, [key], holder)) return;
        writer.insert([null, key, value], undefined);
      } else if (!writer.tryLock(row, "update")) return;
      else if (what === "put") writer.update(row, [null, key, value], undefined);
      else writer.delete(row);
      state.own.set(key, what === "put" ? value : undefined);
    });
    for (const [view, expected] of kept) expectRows(view, expected);
    for (const state of states) state?.transaction.rollback();
    expectRows(connections[0].begin().view(), byKey(committed));
    expect(connections[0].database.works.busy()).toEqual([]);
  });
  fc.assert(property, { seed: 6, numRuns: 200 });
});

function withRow(count) {
  const connections = connectionsToTable(count);
  const setup = connections[0].begin();
  const row = [null, 1, 0];
  setup.writer(TABLE, "t").insert(row, undefined);
  setup.commit();
  return { row, transactions: connections.map((connection) => connection.begin()) };
}

function update(transaction, row, value) {
  const writer = transaction.writer(TABLE, "t");
  const after = [null, 1, value];
  expect(writer.tryLock(row, "noKeyUpdate")).toBe(true);
  writer.update(row, after, undefined);
  return after;
}

test("a waiter gets the newest version of a row", async () => {
  const { row, transactions } = withRow(2);
  const [a, b] = transactions;
  const newest = update(a, update(a, row, 1), 2);
  const waiting = run(b.writer(TABLE, "t").lock(b.view(), row, "update"));
  a.commit();
  expect(await waiting).toBe(newest);
});

test("a key-share lock stays with its row through updates", () => {
  const { row, transactions } = withRow(3);
  const [a, b, c] = transactions;
  expect(a.writer(TABLE, "t").tryLock(row, "keyShare")).toBe(true);
  const moved = update(b, row, 1);
  expect(b.writer(TABLE, "t").tryLock(moved, "update")).toBe(false);
  b.commit();
  expect(c.writer(TABLE, "t").tryLock(moved, "update")).toBe(false);
  a.rollback();
  expect(c.writer(TABLE, "t").tryLock(moved, "update")).toBe(true);
});

test("a reader queues behind a waiting DDL statement, unless it already holds the table", async () => {
  const [a, b, c] = withRow(3).transactions;
  a.tryLockTable(TABLE, "AccessShare");
  const ddl = run(b.lockTable(TABLE, "AccessExclusive"));
  expect(c.tryLockTable(TABLE, "AccessShare")).toBe(false);
  expect(a.tryLockTable(TABLE, "RowExclusive")).toBe(true);
  a.rollback();
  await ddl;
  b.rollback();
  expect(a.connection.database.relationLocks.busy()).toEqual([]);
});

test("a deadlock ends one party", async () => {
  const [a, b] = withRow(2).transactions;
  a.tryLockTable(1, "Exclusive");
  b.tryLockTable(2, "Exclusive");
  const first = run(a.lockTable(2, "Exclusive"));
  const second = run(b.lockTable(1, "Exclusive"));
  await expect(first).rejects.toMatchObject({ code: "40P01" });
  a.rollback();
  await second;
});

test("a cycle that only a queue's order closes ends nobody", async () => {
  const [a, b, c] = withRow(3).transactions;
  a.tryLockTable(1, "AccessShare");
  c.tryLockTable(2, "Exclusive");
  const waits = [run(b.lockTable(1, "AccessExclusive")), run(a.lockTable(2, "Exclusive"))];
  await run(c.lockTable(1, "AccessShare"));
  c.rollback();
  await waits[1];
  a.rollback();
  await waits[0];
  expect(b.locks.grants).toHaveLength(1);
});

test("an image keeps its rows, whatever happens to the database", () => {
  const { row, transactions } = withRow(1);
  const { database } = transactions[0].connection;
  const image = database.image();
  update(transactions[0], row, 1);
  transactions[0].commit();
  database.restore(emptyImage(database.catalog));
  database.restore(image);
  expectRows(transactions[0].connection.begin().view(), [[1, 0]]);
});

test("a writer still locks rows after a rollback to before it was made", () => {
  const { row, transactions } = withRow(2);
  const [a, b] = transactions;
  const savepoint = a.savepoint();
  const writer = a.writer(TABLE, "t");
  a.rollbackTo(savepoint);
  expect(writer.tryLock(row, "update")).toBe(true);
  expect(b.writer(TABLE, "t").tryLock(row, "update")).toBe(false);
});
