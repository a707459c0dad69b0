const [ZERO, POINT, MINUS] = [48, 46, 45];
const POWERS = Array.from({ length: 16 }, (_, power) => 10 ** power);
const encoder = new TextEncoder();

/** Builds a large UTF-8 text of mostly numbers, several times faster than strings do and past their greatest length. */
export class TextBuffer {
  private buffer = new Uint8Array(4096);
  private length = 0;

  add(text: string): this {
    this.reserve(3 * text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 128) this.buffer[this.length++] = code;
      else {
        this.length += encoder.encodeInto(text.slice(i), this.buffer.subarray(this.length)).written;
        break;
      }
    }
    return this;
  }

  /** Rounded to `decimals` places, without trailing zeros. */
  number(value: number, decimals = 0): this {
    let digits = Math.round(Math.abs(value) * POWERS[decimals]);
    if (!(digits < POWERS[15])) return this.add(String(value));
    this.reserve(20);
    if (value < 0 && digits) this.buffer[this.length++] = MINUS;
    let places = decimals;
    for (; places && Math.floor(digits / 10) * 10 === digits; places--) digits /= 10;
    let count = places + 1;
    while (digits >= POWERS[count]) count++;
    let at = (this.length += count + (places ? 1 : 0));
    for (let place = 0; place < count; place++) {
      if (place && place === places) this.buffer[--at] = POINT;
      const rest = Math.floor(digits / 10);
      this.buffer[--at] = ZERO + digits - 10 * rest;
      digits = rest;
    }
    return this;
  }

  bytes(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
