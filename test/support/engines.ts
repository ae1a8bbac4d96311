/**
 * Firefox and WebKit, which is Safari's engine, as Debian ships them. Playwright drives only its own builds of these,
 * and the tests need just four of WebDriver's commands, so they are sent from here.
 */
import { spawn } from "node:child_process";
import { on, once } from "node:events";
import { connect, createServer } from "node:net";
import fastGlob from "fast-glob";
import { onTestFinished, vi } from "vitest";
import { folderWith } from "./product";

const LOOPBACK = "127.0.0.1";

async function freePort() {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs a program until the test ends, and returns a connection to it once it listens. */
async function serve(port, program, ...args) {
  const child = spawn(program, args, { detached: true, stdio: "ignore" });
  await once(child, "spawn");
  const ended = once(child, "exit");
  onTestFinished(async () => {
    process.kill(-child.pid);
    await ended;
  });
  const connected = async () => {
    const socket = connect(port, LOOPBACK);
    await once(socket, "connect");
    return socket.on("error", () => {});
  };
  return vi.waitFor(connected, { timeout: 60_000, interval: 200 });
}

/** Opens an address. Gives one function that evaluates an expression there, and one that fills the page's chooser. */
async function pageAt(url, { navigate, execute, find, type }) {
  await navigate({ url });
  return {
    evaluate: (expression) => execute({ script: `return ${expression}`, args: [] }),
    async choose(paths) {
      const [id] = Object.values(await find({ using: "css selector", value: "#chooser" }));
      await type({ id, text: paths.join("\n") });
    },
  };
}

/** These keep Firefox off the network. */
const QUIET = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "app.normandy.enabled": false,
};

/** Firefox's own protocol, Marionette, sends each message as its length in bytes, a colon, and JSON. */
async function* messagesFrom(socket) {
  let bytes = Buffer.alloc(0);
  for await (const [chunk] of on(socket, "data")) {
    bytes = Buffer.concat([bytes, chunk]);
    const start = bytes.indexOf(":") + 1;
    // Nothing follows a message until it is answered.
    if (start === 0 || bytes.length < start + Number.parseInt(bytes, 10)) continue;
    yield JSON.parse(bytes.subarray(start));
    bytes = Buffer.alloc(0);
  }
}

export async function inFirefox(url) {
  const port = await freePort();
  const preferences = Object.entries({ ...QUIET, "marionette.port": port });
  const profile = folderWith({
    "user.js": preferences.map(([name, value]) => `user_pref("${name}", ${value});\n`).join(""),
  });
  const socket = await serve(port, "firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", profile);
  const messages = messagesFrom(socket);
  const command = (name) => async (parameters) => {
    const message = JSON.stringify([0, 1, `WebDriver:${name}`, parameters]);
    socket.write(`${Buffer.byteLength(message)}:${message}`);
    const [, , error, result] = (await messages.next()).value;
    if (error) throw new Error(`${name}: ${error.message}`);
    return result.value;
  };
  // It greets first.
  await messages.next();
  await command("NewSession")({});
  const [navigate, execute, find, type] = ["Navigate", "ExecuteScript", "FindElement", "ElementSendKeys"].map(command);
  return pageAt(url, { navigate, execute, find, type });
}

/** WebKit needs a display, and does no networking of its own. */
export async function inWebKit(url) {
  const port = await freePort();
  (await serve(port, "xvfb-run", "--auto-servernum", "WebKitWebDriver", `--host=${LOOPBACK}`, `--port=${port}`)).end();
  const post = async (path, body) => {
    const response = await fetch(`http://${LOOPBACK}:${port}/${path}`, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.message}`);
    return value;
  };
  const [binary] = fastGlob.sync("/usr/lib/*/webkit2gtk-4.1/MiniBrowser");
  const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] } };
  const { sessionId } = await post("session", { capabilities: { alwaysMatch } });
  const command = (path) => (body) => post(`session/${sessionId}/${path}`, body);
  const [navigate, execute, find] = ["url", "execute/sync", "element"].map(command);
  return pageAt(url, { navigate, execute, find, type: ({ id, text }) => command(`element/${id}/value`)({ text }) });
}
