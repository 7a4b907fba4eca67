/** A set of small numbers, a bit for each, in base64. The empty string is the empty set. */
export type BitSet = string

export function withMembers(set: BitSet, members: number[], areIn = true): BitSet {
  const old = Buffer.from(set, 'base64')
  const bytes = Buffer.alloc(Math.max(old.length, ...members.map((member) => (member >> 3) + 1)))
  old.copy(bytes)
  for (const member of members) {
    const [index, bit] = [member >> 3, 1 << (member & 7)]
    const byte = bytes.readUInt8(index)
    bytes[index] = areIn ? byte | bit : byte & ~bit
  }
  return bytes.toString('base64')
}

/** The members that all of `sets` have. Undefined if there are more than `most`. */
export function intersect(sets: BitSet[], most: number): number[] | undefined {
  const decoded = sets.map((set) => Buffer.from(set, 'base64'))
  const members: number[] = []
  for (let index = 0; index < (decoded[0]?.length ?? 0); index++) {
    let shared = 0xff
    for (const bytes of decoded) shared &= bytes[index] ?? 0
    for (let bit = 0; shared >> bit; bit++) {
      if ((shared >> bit) & 1) members.push(index * 8 + bit)
    }
    if (members.length > most) return undefined
  }
  return members
}
