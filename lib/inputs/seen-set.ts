/**
 * Remembers strings by 64 bits of hash, in a tenth of the memory that keeping them takes. Among a
 * million, two share a hash once in 37 million lists.
 */
export class SeenSet {
  size = 0;
  /** Pairs of halves; a pair that starts with 0 is free. */
  private slots = new Int32Array(2048);

  /** Gives whether the text is new. */
  add(text: string): boolean {
    let [low, high] = [0x811c9dc5, 0x2545f491];
    for (let at = 0; at < text.length; at++) {
      low = Math.imul(low ^ text.charCodeAt(at), 0x9e3779b1);
      low ^= low >>> 15;
      high = Math.imul(high + text.charCodeAt(at), 0x85ebca6b);
      high ^= high >>> 13;
    }
    if (!this.insert(low || 1, high)) return false;
    if (++this.size * 4 > this.slots.length) this.grow();
    return true;
  }

  private insert(low: number, high: number): boolean {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = (low << 1) & mask;
    for (; slots[at] !== 0; at = (at + 2) & mask)
      if (slots[at] === (low | 0) && slots[at + 1] === high) return false;
    [slots[at], slots[at + 1]] = [low, high];
    return true;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 2);
    for (let at = 0; at < old.length; at += 2)
      if (old[at] !== 0) this.insert(old[at]!, old[at + 1]!);
  }
}
