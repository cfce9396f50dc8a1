// Preloaded into a host: kills it outright half way through writing any file in the folder DIE_WHILE_WRITING_IN.
const files = require("node:fs/promises");

const { open } = files;
files.open = async (file, ...rest) => {
  const handle = await open(file, ...rest);
  if (!file.startsWith(process.env.DIE_WHILE_WRITING_IN)) return handle;
  handle.writeFile = async (bytes) => {
    await handle.write(bytes.subarray(0, bytes.length >> 1));
    process.kill(process.pid, "SIGKILL");
  };
  return handle;
};
