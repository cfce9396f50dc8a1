declare module "seek-bzip" {
  interface Input {
    readByte(): number;
    read(into: Uint8Array, offset: number, length: number): number;
    eof(): boolean;
  }
  export function decode(input: Input, output: { writeByte(byte: number): void }, severalStreams: boolean): void;
}
