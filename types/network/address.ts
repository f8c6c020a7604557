/** An IPv4 or IPv6 address, with the length of its network part. */
export interface Address {
  readonly width: 32 | 128;
  readonly bits: bigint;
  readonly maskLength: number;
}

export function hostMask({ width, maskLength }: Address): bigint {
  return (1n << BigInt(width - maskLength)) - 1n;
}

export function networkOf(address: Address, maskLength: number = address.maskLength): Address {
  return { ...address, maskLength, bits: address.bits & ~hostMask({ ...address, maskLength }) };
}

/** The address in pieces of `size` bits, highest first. */
export function piecesOf({ width, bits }: Pick<Address, "width" | "bits">, size: number): number[] {
  return Array.from({ length: width / size }, (_, i) =>
    Number(BigInt.asUintN(size, bits >> BigInt(width - size * (i + 1)))),
  );
}

export function fromPieces(pieces: Iterable<number>, size: number): bigint {
  return Array.from(pieces).reduce((bits, piece) => (bits << BigInt(size)) | BigInt(piece), 0n);
}

function readOctets(text: string): number[] | undefined {
  const octets = text.split(".", 4).map(Number);
  return /^\d+(\.\d+){0,3}$/.test(text) && octets.every((octet) => octet <= 255) ? octets : undefined;
}

function readHexOctets(text: string): number[] | undefined {
  const pairs = /^0x([\da-f]{1,8})$/i.exec(text)?.[1].match(/..?/g);
  return pairs?.map((pair) => Number.parseInt(pair.padEnd(2, "0"), 16));
}

/** A network without a mask has that of its address class, or as many octets as were written. */
function classfulMask(octets: readonly number[]): number {
  const [first] = octets;
  if (first === 224 && octets.length === 1) return 4;
  return Math.max(first >= 240 ? 32 : first >= 224 ? 8 : first >= 192 ? 24 : first >= 128 ? 16 : 8, 8 * octets.length);
}

function parseV4(text: string, mask: number | undefined, isNetwork: boolean): Address | undefined {
  const octets = isNetwork ? (readHexOctets(text) ?? readOctets(text)) : readOctets(text.replace(/\.$/, ""));
  if (octets === undefined) return undefined;
  const maskLength = mask ?? (isNetwork ? classfulMask(octets) : 32);
  if (!isNetwork && Math.floor(maskLength / 8) > octets.length) return undefined;
  return { width: 32, bits: fromPieces(octets, 8) << BigInt(32 - 8 * octets.length), maskLength };
}

function readGroups(text: string): number[] | undefined {
  const groups: number[] = [];
  for (const part of text === "" ? [] : text.split(":", 9)) {
    const octets = part.includes(".") && text.endsWith(part) ? readOctets(part) : undefined;
    if (octets?.length === 4) groups.push(octets[0] * 256 + octets[1], octets[2] * 256 + octets[3]);
    else if (/^[\da-f]{1,4}$/i.test(part)) groups.push(Number.parseInt(part, 16));
    else return undefined;
  }
  return groups;
}

function parseV6(text: string, maskLength = 128): Address | undefined {
  const halves = text.split("::", 3).map(readGroups);
  const [head, tail] = halves;
  if (head === undefined || halves.length > 2 || halves.includes(undefined)) return undefined;
  const gap = 8 - head.length - (tail?.length ?? 0);
  if (tail === undefined ? gap !== 0 : gap < 1) return undefined;
  return {
    width: 128,
    bits: fromPieces([...head, ...new Array<number>(gap).fill(0), ...(tail ?? [])], 16),
    maskLength,
  };
}

export function parseAddress(text: string, isNetwork: boolean): Address | undefined {
  const [, host, written] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (host === undefined) return undefined;
  const mask = written === undefined ? undefined : Number(written);
  const address = host.includes(":") ? parseV6(host, mask) : parseV4(host, mask, isNetwork);
  return address !== undefined && address.maskLength <= address.width ? address : undefined;
}

/** Hexadecimal groups, with the longest run of `shortest` or more zero groups left out. */
export function formatGroups(groups: readonly number[], shortest: number): string {
  let [start, length] = [0, 0];
  for (let from = 0, to = 0; from < groups.length; from = ++to) {
    while (groups[to] === 0) to++;
    if (to - from > length) [start, length] = [from, to - from];
  }
  const hex = (part: readonly number[]): string => part.map((group) => group.toString(16)).join(":");
  return length < shortest ? hex(groups) : `${hex(groups.slice(0, start))}::${hex(groups.slice(start + length))}`;
}

export function formatHost(address: Address): string {
  const { width, bits } = address;
  const dotted = piecesOf({ width: 32, bits }, 8).join(".");
  if (width === 32) return dotted;
  if (bits >> 32n === 0xffffn) return `::ffff:${dotted}`;
  return bits >> 32n === 0n && bits > 0xffffn ? `::${dotted}` : formatGroups(piecesOf(address, 16), 2);
}

export function formatWithMask(address: Address): string {
  return `${formatHost(address)}/${address.maskLength}`;
}

/** Leaves out a mask that covers the whole address. */
export function formatAddress(address: Address): string {
  return address.maskLength === address.width ? formatHost(address) : formatWithMask(address);
}
