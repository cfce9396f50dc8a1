// Starts the worker bundle from the bytecode that the build made of it, which saves a third of a short run's time.
// V8 passes over bytecode from another version of itself, but would trust that of other source of the same length.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";

const filename = path.join(__dirname, "worker.cjs");
const source = readFileSync(filename);
const cacheFile = path.join(__dirname, "worker.bytecode");
const cache = existsSync(cacheFile) ? readFileSync(cacheFile) : null;
const fits = cache && cache.length > 4 && cache.readUInt32LE(0) === crc32(source);

new Script(`(function(require,module,__filename,__dirname){${source.toString()}\n})`, {
  filename,
  cachedData: fits ? cache.subarray(4) : undefined,
}).runInThisContext()(require, module, filename, __dirname);
