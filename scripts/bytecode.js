import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

/** Compiles every function of the worker bundle, wrapped as main/jobs/quick-start.ts wraps it, behind its checksum. */
export function writeBytecode() {
  const source = readFileSync("dist/worker.cjs");
  setFlagsFromString("--no-lazy");
  const script = new Script(`(function(require,module,__filename,__dirname){${source}\n})`, { filename: "worker.cjs" });
  setFlagsFromString("--lazy");
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(source));
  writeFileSync("dist/worker.bytecode.new", Buffer.concat([checksum, script.createCachedData()]));
  renameSync("dist/worker.bytecode.new", "dist/worker.bytecode");
}
