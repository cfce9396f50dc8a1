import { request } from "node:http";
import { expect, test } from "vitest";
import { exampleFile, parsimony, scratch } from "../support/command-line";
import { connectedHost } from "../support/host-client";

/** Sends the path as written, which `fetch` would tidy. */
function send(address, path, { method = "GET", headers = {} } = {}) {
  const { hostname, port } = new URL(address);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers }, (response) => resolve(response.resume()))
      .on("error", reject)
      .end(method === "POST" ? "null" : undefined);
  });
}

test("the host answers only its own window, on loopback", async () => {
  const { address } = await connectedHost(scratch());
  const { hostname, origin, pathname: root, port } = new URL(address);
  const status = async (...given) => (await send(address, ...given)).statusCode;
  const post = (headers) => status(`${root}call/state`, { method: "POST", headers });

  expect(hostname).toBe("127.0.0.1");
  const page = await send(address, root);
  expect(page.statusCode).toBe(200);
  expect(page.headers["content-security-policy"]).toMatch(/^default-src 'none'(?!.*unsafe)/);
  expect(await post({ Origin: origin })).toBe(200);

  expect(await status("/")).toBe(403);
  expect(await status(`/${"a".repeat(root.length - 2)}/`)).toBe(403);
  expect(await status(root, { headers: { Host: `elsewhere.example:${port}` } })).toBe(403);
  expect(await status(`${root}events`, { headers: { Origin: "http://elsewhere.example" } })).toBe(403);
  expect(await post({ Origin: "http://elsewhere.example" })).toBe(403);
  expect(await post({})).toBe(403);
  for (const outside of ["../cli.cjs", "assets/../../../eslint.config.js", "..%2f..%2feslint.config.js"]) {
    expect(await status(root + outside)).toBe(404);
  }
});

test("the window can name no file that the user has not picked", async () => {
  const host = await connectedHost(scratch());
  const path = exampleFile("data/nile.csv");
  await expect(host.call("importData", { file: { id: path, name: path, path }, options: {} })).rejects.toThrow(
    /Choose the file again/,
  );
  await expect(host.call("addExample", { name: "../examples/lake-huron" })).rejects.toThrow(/no such example/);
  await expect(host.call("constructor")).rejects.toThrow(/no such call/);
  await expect(host.call("run", { analysis: 1 })).rejects.toMatchObject({ kind: "input" });

  const study = { version: 1, data: { file: path }, analysis: { method: "lag-order", series: "flow", maxLag: 2 } };
  const file = await host.upload("mine.study.json", JSON.stringify(study));
  await expect(host.call("addStudy", { file })).rejects.toThrow(/needs nile.csv/);
  await host.call("importData", { file: await host.upload(path), options: {} });
  const { id } = await host.call("addStudy", { file });
  expect((await host.finish(id)).reports[id].outOfDate).toBe(false);
});

test("a missing file and a port in use are refused plainly", async () => {
  const { address } = await connectedHost(scratch());
  expect(parsimony(["open", "none.csv"])).toMatchObject({ status: 2, stderr: expect.stringMatching(/no such file/) });
  const taken = parsimony(["open", "--no-browser", "--port", new URL(address).port]);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringMatching(/in use/) });
});
