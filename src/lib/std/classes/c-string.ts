/** Text as C reads it: UTF-8 with one closing NUL. */
export class CString {
  // Keeps any object with `bytes` from being assignable.
  declare protected readonly "~nominal": never;

  /** The UTF-8 bytes and the closing NUL. A typed array cannot be frozen, so do not write to it. */
  declare readonly bytes: ReturnType<Uint8Array["slice"]>;

  constructor(bytes: ReturnType<Uint8Array["slice"]>) {
    this.bytes = bytes;
    Object.freeze(this);
  }

  /** Compares by content, where `===` compares by identity. */
  equals(other: this): boolean {
    return this.bytes.length === other.bytes.length && this.bytes.every((byte, index) => byte === other.bytes[index]);
  }

  /** The text, without the closing NUL. */
  toString(): string {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes.subarray(0, -1));
  }

  /** The text, without the closing NUL. */
  toJSON(): string {
    return this.toString();
  }
}
