import type { CallContext } from "../../catalog/call-context.ts";
import type { Family } from "../../catalog/declaration.ts";
import type { Descriptor } from "../../catalog/large-objects.ts";
import { bytea } from "../../types/binary/types.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import type { Int } from "../../types/int.ts";
import { int4, int8, oid } from "../../types/number/integer.ts";
import { voidType } from "../../types/pseudo.ts";
import type { Task } from "../../types/task.ts";
import { declareFunction, overload, waiting } from "../define.ts";

const INV_WRITE = 0x20000;
const INV_READ = 0x40000;
const MAX_SIZE = 2 ** 42;
const MAX_INT4 = 2 ** 31 - 1;

function checkedPosition(position: Int, what: string = "seek"): number {
  if (position >= 0 && position <= MAX_SIZE) return Number(position);
  throw new SqlError(SqlState.invalidParameterValue, `invalid large object ${what} target: ${position}`);
}

function narrow(position: number, name: string, number: number): number {
  if (position <= MAX_INT4) return position;
  throw new SqlError(
    SqlState.numericValueOutOfRange,
    `${name} result out of range for large-object descriptor ${number}`,
  );
}

function forWriting({ largeObjects }: CallContext, number: number): Descriptor {
  const descriptor = largeObjects.descriptor(number);
  if (descriptor.writable) return descriptor;
  const message = `large object descriptor ${number} was not opened for writing`;
  throw new SqlError(SqlState.objectNotInPrerequisiteState, message);
}

function open({ largeObjects }: CallContext, object: number, mode: number): number {
  if ((mode & (INV_READ | INV_WRITE)) === 0) throw new SqlError(SqlState.undefinedObject, `invalid flags: ${mode}`);
  return largeObjects.open(object, (mode & INV_WRITE) !== 0);
}

function seek({ largeObjects }: CallContext, number: number, offset: Int, whence: number): number {
  const descriptor = largeObjects.descriptor(number);
  const base: number | undefined = [0, descriptor.position, largeObjects.size(descriptor.oid)][whence];
  if (base === undefined) throw new SqlError(SqlState.wrongObjectType, `invalid whence: ${whence}`);
  descriptor.position = checkedPosition(base + Number(offset));
  return descriptor.position;
}

function tell({ largeObjects }: CallContext, number: number): number {
  return largeObjects.descriptor(number).position;
}

function read({ largeObjects }: CallContext, number: number, length: number): Uint8Array {
  const descriptor = largeObjects.descriptor(number);
  const bytes = largeObjects.read(descriptor.oid, descriptor.position, length);
  descriptor.position += bytes.length;
  return bytes;
}

function* write(call: CallContext, number: number, bytes: Uint8Array): Task<number> {
  const descriptor = forWriting(call, number);
  yield* call.largeObjects.write(descriptor.oid, descriptor.position, bytes);
  descriptor.position += bytes.length;
  return bytes.length;
}

function* truncate(call: CallContext, number: number, size: Int): Task<number> {
  yield* call.largeObjects.truncate(forWriting(call, number).oid, checkedPosition(size, "truncation"));
  return 0;
}

function readPart({ largeObjects }: CallContext, object: number, position: Int, length: number): Uint8Array {
  if (length < 0) throw new SqlError(SqlState.invalidParameterValue, "requested length cannot be negative");
  return largeObjects.read(object, checkedPosition(position), length);
}

function* put({ largeObjects }: CallContext, object: number, position: Int, bytes: Uint8Array): Task<string> {
  yield* largeObjects.write(object, checkedPosition(position), bytes);
  return "";
}

function* fromBytes({ largeObjects }: CallContext, wanted: number, bytes: Uint8Array): Task<number> {
  const object = yield* largeObjects.create(wanted);
  yield* largeObjects.write(object, 0, bytes);
  return object;
}

function* unlink({ largeObjects }: CallContext, object: number): Task<number> {
  yield* largeObjects.remove(object);
  return 1;
}

function close({ largeObjects }: CallContext, number: number): number {
  largeObjects.close(number);
  return 0;
}

export const largeObjectFamily: Family = {
  title: "Large objects",
  declarations: [
    declareFunction(
      "lo_creat",
      "Makes an empty large object.",
      waiting([int4], oid, (call) => call.largeObjects.create(0)),
    ),
    declareFunction(
      "lo_create",
      "Makes one with this OID, or any for 0.",
      waiting([oid], oid, (call, wanted) => call.largeObjects.create(wanted)),
    ),
    declareFunction("lo_from_bytea", "Makes one with these contents.", waiting([oid, bytea], oid, fromBytes)),
    declareFunction("lo_unlink", "Deletes one.", waiting([oid], int4, unlink)),
    declareFunction(
      "lo_get",
      "Reads one, or a part of it.",
      overload([oid], bytea, (call, object) => readPart(call, object, 0, Infinity)),
      overload([oid, int8, int4], bytea, readPart),
    ),
    declareFunction("lo_put", "Writes at a position.", waiting([oid, int8, bytea], voidType, put)),
    declareFunction("lo_open", "Gives a descriptor that lasts for the transaction.", overload([oid, int4], int4, open)),
    declareFunction("lo_close", "Closes a descriptor.", overload([int4], int4, close)),
    declareFunction("loread", "Reads at a descriptor's position.", overload([int4, int4], bytea, read)),
    declareFunction("lowrite", "Writes at a descriptor's position.", waiting([int4, bytea], int4, write)),
    declareFunction(
      "lo_lseek",
      "Moves a descriptor.",
      overload([int4, int4, int4], int4, (call, number, offset, whence) =>
        narrow(seek(call, number, offset, whence), "lo_lseek", number),
      ),
    ),
    declareFunction("lo_lseek64", "Moves a descriptor.", overload([int4, int8, int4], int8, seek)),
    declareFunction(
      "lo_tell",
      "Gives a descriptor's position.",
      overload([int4], int4, (call, number) => narrow(tell(call, number), "lo_tell", number)),
    ),
    declareFunction("lo_tell64", "Gives a descriptor's position.", overload([int4], int8, tell)),
    declareFunction("lo_truncate", "Cuts or pads to a size.", waiting([int4, int4], int4, truncate)),
    declareFunction("lo_truncate64", "Cuts or pads to a size.", waiting([int4, int8], int4, truncate)),
  ],
};
