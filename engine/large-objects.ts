import type { Descriptor, LargeObjects } from "../catalog/large-objects.ts";
import type { LargeObject } from "../catalog/objects/index.ts";
import { hasPrivilege, owns, permissionDenied } from "../catalog/privileges.ts";
import { SqlError, SqlState } from "../types/error.ts";
import type { Task } from "../types/task.ts";
import type { SessionContext } from "./context.ts";
import { numberMap } from "./storage/sorted-map.ts";

const PAGE_BYTES = 8192;
const MAX_READ_BYTES = 2 ** 30;

/** Cuts a run of bytes at the page borders: `offset` is within the page, and `done` within the run. */
function* spans(
  position: number,
  total: number,
): Generator<{ page: number; offset: number; done: number; length: number }> {
  for (let done = 0; done < total; ) {
    const offset = (position + done) % PAGE_BYTES;
    const length = Math.min(PAGE_BYTES - offset, total - done);
    yield { page: (position + done - offset) / PAGE_BYTES, offset, done, length };
    done += length;
  }
}

/**
 * Large objects live in the catalog, so they roll back and are copied with their database. Its keys there are
 * negative, since a user may give one any OID, even that of a table.
 */
export class SessionLargeObjects implements LargeObjects {
  private readonly descriptors = new Map<number, Descriptor>();

  constructor(private readonly context: SessionContext) {}

  *create(wanted: number): Task<number> {
    const { context } = this;
    let oid = wanted;
    while (oid === 0 || (wanted === 0 && this.find(oid) !== undefined)) oid = context.transaction.newOid();
    yield* context.transaction.lockObject(-oid);
    if (this.find(oid) !== undefined) {
      const message = 'duplicate key value violates unique constraint "pg_largeobject_metadata_oid_index"';
      throw new SqlError(SqlState.uniqueViolation, message, { detail: `Key (oid)=(${oid}) already exists.` });
    }
    const owner = context.currentRole;
    this.save({ kind: "largeObject", oid: -oid, name: String(oid), namespace: 0, owner, size: 0, pages: numberMap() });
    return oid;
  }

  *remove(oid: number): Task<void> {
    const { context } = this;
    yield* context.transaction.lockObject(-oid);
    if (!owns(context, this.require(oid)) && !this.unguarded) {
      throw new SqlError(SqlState.insufficientPrivilege, `must be owner of large object ${oid}`);
    }
    for (const [number, open] of this.descriptors) if (open.oid === oid) this.close(number);
    context.transaction.changeCatalog((catalog) => catalog.without(-oid));
  }

  size(oid: number): number {
    return this.require(oid).size;
  }

  read(oid: number, position: number, wanted: number): Uint8Array {
    const { pages, size } = this.permitted(oid, "select");
    const total = Math.max(0, Math.min(wanted, size - position));
    if (total > MAX_READ_BYTES)
      throw new SqlError(SqlState.programLimitExceeded, "large object read request is too large");
    if (total > PAGE_BYTES) this.context.reserveMemory(total);
    const bytes = new Uint8Array(total);
    for (const { page, offset, done, length } of spans(position, total)) {
      bytes.set(pages.get(page)?.subarray(offset, offset + length) ?? [], done);
    }
    return bytes;
  }

  *write(oid: number, position: number, bytes: Uint8Array): Task<void> {
    const object = yield* this.lockForUpdate(oid);
    if (bytes.length === 0) return;
    const pages = object.pages.clone();
    for (const { page, offset, done, length } of spans(position, bytes.length)) {
      const old = pages.get(page) ?? [];
      const changed = new Uint8Array(Math.max(old.length, offset + length));
      changed.set(old);
      changed.set(bytes.subarray(done, done + length), offset);
      pages.set(page, changed);
    }
    this.save({ ...object, pages, size: Math.max(object.size, position + bytes.length) });
  }

  *truncate(oid: number, size: number): Task<void> {
    const object = yield* this.lockForUpdate(oid);
    const last = Math.floor(size / PAGE_BYTES);
    const rest = object.pages.get(last)?.subarray(0, size % PAGE_BYTES) ?? new Uint8Array();
    const pages = object.pages.clone();
    pages.deleteRange(last, Number.MAX_SAFE_INTEGER, true);
    pages.set(last, rest);
    this.save({ ...object, pages, size });
  }

  open(oid: number, writable: boolean): number {
    this.require(oid);
    let number = 0;
    while (this.descriptors.has(number)) number++;
    const descriptor = { oid, writable, position: 0 };
    this.descriptors.set(number, descriptor);
    this.context.transaction.onEnd(
      () => this.descriptors.get(number) === descriptor && this.descriptors.delete(number),
    );
    return number;
  }

  descriptor(number: number): Descriptor {
    const descriptor = this.descriptors.get(number);
    if (descriptor !== undefined) return descriptor;
    throw new SqlError(SqlState.undefinedObject, `invalid large-object descriptor: ${number}`);
  }

  close(number: number): void {
    this.descriptor(number);
    this.descriptors.delete(number);
  }

  private get unguarded(): boolean {
    return this.context.setting("lo_compat_privileges") === "on";
  }

  private find(oid: number): LargeObject | undefined {
    return this.context.catalog.find("largeObject", -oid);
  }

  private require(oid: number): LargeObject {
    const object = this.find(oid);
    if (object === undefined) throw new SqlError(SqlState.undefinedObject, `large object ${oid} does not exist`);
    return object;
  }

  private permitted(oid: number, privilege: "select" | "update"): LargeObject {
    const object = this.require(oid);
    if (!hasPrivilege(this.context, object, privilege) && !this.unguarded) throw permissionDenied(object);
    return object;
  }

  private *lockForUpdate(oid: number): Task<LargeObject> {
    yield* this.context.transaction.lockObject(-oid);
    return this.permitted(oid, "update");
  }

  private save(object: LargeObject): void {
    this.context.transaction.changeCatalog((catalog) => catalog.with(object));
  }
}
