import type { Declaration, Family } from "../../catalog/declaration.ts";
import { bool } from "../../types/bool.ts";
import { SqlError, SqlState } from "../../types/error.ts";
import { type Int, toInt } from "../../types/int.ts";
import {
  type Address,
  formatAddress,
  formatGroups,
  formatHost,
  formatWithMask,
  hostMask,
  networkOf,
  piecesOf,
} from "../../types/network/address.ts";
import { cidr, inet, macaddr } from "../../types/network/types.ts";
import { outOfRange } from "../../types/number/common.ts";
import { fitsInt8, int4, int8 } from "../../types/number/integer.ts";
import type { SqlType } from "../../types/sql-type.ts";
import { bpchar, clob, nvarchar2, text, varchar } from "../../types/text/types.ts";
import type { Datum } from "../../types/value.ts";
import { defineCasts, defineFunction, defineOperator, overload } from "../define.ts";

const MAC_SIZE = 2 ** 48;
const DEVICE_SIZE = 2 ** 24;

function requireSameFamily(a: Address, b: Address, verb: string): void {
  if (a.width !== b.width)
    throw new SqlError(SqlState.invalidParameterValue, `cannot ${verb} inet values of different sizes`);
}

function withBits(address: Address, bits: bigint, maskLength: number = address.maskLength): Address {
  return { width: address.width, bits: BigInt.asUintN(address.width, bits), maskLength };
}

function add(address: Address, offset: bigint): Address {
  const sum = withBits(address, address.bits + offset);
  if (sum.bits !== address.bits + offset) throw outOfRange("result is out of range");
  return sum;
}

function distance(a: Address, b: Address): Int {
  requireSameFamily(a, b, "subtract");
  const difference = toInt(a.bits - b.bits);
  if (!fitsInt8(difference)) throw outOfRange("result is out of range");
  return difference;
}

function withMask(address: Address, length: number): Address {
  if (length >= -1 && length <= address.width)
    return { ...address, maskLength: length === -1 ? address.width : length };
  throw new SqlError(SqlState.invalidParameterValue, `invalid mask length: ${length}`);
}

/** Only the octets or groups that the mask reaches. */
function abbreviateNetwork(network: Address): string {
  const { width, maskLength } = network;
  if (width === 32)
    return `${piecesOf(network, 8)
      .slice(0, Math.max(1, Math.ceil(maskLength / 8)))
      .join(".")}/${maskLength}`;
  if (maskLength === width) return formatWithMask(network);
  return `${formatGroups(piecesOf(network, 16).slice(0, Math.max(2, Math.ceil(maskLength / 16))), 1)}/${maskLength}`;
}

function property<R extends Datum>(
  name: string,
  summary: string,
  type: SqlType<R>,
  read: (address: Address) => R,
): Declaration {
  return defineFunction({ name, summary, overloads: [overload([inet], type, (_, address) => read(address))] });
}

function containment(name: string, summary: string): Declaration {
  return defineOperator({
    name,
    summary,
    overloads: [
      overload([inet, inet], bool, (_, left, right) => {
        const [inner, outer] = name.startsWith("<") ? [left, right] : [right, left];
        const narrower =
          inner.maskLength > outer.maskLength || (name.endsWith("=") && inner.maskLength === outer.maskLength);
        return (
          inner.width === outer.width && narrower && networkOf(inner, outer.maskLength).bits === networkOf(outer).bits
        );
      }),
    ],
  });
}

function bitwise(name: string, verb: string, combine: (a: bigint, b: bigint) => bigint): Declaration {
  return defineOperator({
    name,
    summary: `Bitwise ${verb} of addresses.`,
    overloads: [
      overload([inet, inet], inet, (_, a, b) => {
        requireSameFamily(a, b, verb);
        return withBits(a, combine(a.bits, b.bits), Math.max(a.maskLength, b.maskLength));
      }),
      overload([macaddr, macaddr], macaddr, (_, a, b) => Number(combine(BigInt(a), BigInt(b)))),
    ],
  });
}

export const networkFamily: Family = {
  title: "Network addresses",
  declarations: [
    defineFunction({
      name: "abbrev",
      summary: "An address in its short text form.",
      overloads: [
        overload([inet], text, (_, address) => formatAddress(address)),
        overload([cidr], text, (_, network) => abbreviateNetwork(network)),
      ],
    }),
    property("broadcast", "The network's last address.", inet, (address) =>
      withBits(address, address.bits | hostMask(address)),
    ),
    property("family", "4 or 6.", int4, ({ width }) => (width === 32 ? 4 : 6)),
    property("host", "The address without its mask.", text, formatHost),
    property("hostmask", "The mask of the host part.", inet, (address) =>
      withBits(address, hostMask(address), address.width),
    ),
    property("netmask", "The mask of the network part.", inet, (address) =>
      withBits(address, ~hostMask(address), address.width),
    ),
    property("masklen", "The length of the mask.", int4, ({ maskLength }) => maskLength),
    property("network", "The network part.", cidr, (address) => networkOf(address)),
    defineFunction({
      name: "set_masklen",
      summary: "Changes the length of the mask.",
      overloads: [
        overload([inet, int4], inet, (_, address, length) => withMask(address, length)),
        overload([cidr, int4], cidr, (_, network, length) => networkOf(withMask(network, length))),
      ],
    }),
    defineFunction({
      name: "trunc",
      summary: "Sets the last three bytes of a MAC address to zero.",
      overloads: [overload([macaddr], macaddr, (_, value) => value - (value % DEVICE_SIZE))],
    }),

    containment("<<", "Lies in a larger network."),
    containment("<<=", "Lies in a network, or is it."),
    containment(">>", "Holds a smaller network."),
    containment(">>=", "Holds a network, or is it."),
    bitwise("&", "AND", (a, b) => a & b),
    bitwise("|", "OR", (a, b) => a | b),
    defineOperator({
      name: "~",
      summary: "Flips each bit of an address.",
      overloads: [
        overload([inet], inet, (_, address) => withBits(address, ~address.bits)),
        overload([macaddr], macaddr, (_, value) => MAC_SIZE - 1 - value),
      ],
    }),
    defineOperator({
      name: "+",
      summary: "Moves an address on.",
      overloads: [
        overload([inet, int8], inet, (_, address, offset) => add(address, BigInt(offset))),
        overload([int8, inet], inet, (_, offset, address) => add(address, BigInt(offset))),
      ],
    }),
    defineOperator({
      name: "-",
      summary: "Moves an address back, or gives the distance between two.",
      overloads: [
        overload([inet, int8], inet, (_, address, offset) => add(address, -BigInt(offset))),
        overload([inet, inet], int8, (_, a, b) => distance(a, b)),
      ],
    }),
    defineCasts([
      overload([inet], cidr, (_, address) => networkOf(address)),
      ...[text, varchar, bpchar, clob, nvarchar2].map((type) =>
        overload([inet], type, (_, address) => formatWithMask(address)),
      ),
    ]),
  ],
};
