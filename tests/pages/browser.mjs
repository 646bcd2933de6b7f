// Drives a headless Chromium through its DevTools protocol, over a pipe. It needs only Node.js.

import {spawn} from "node:child_process";
import {once} from "node:events";
import {pathToFileURL} from "node:url";

const FLAGS = [
  "--headless",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--remote-debugging-pipe",
  "--window-size=1400,1000",
];

export class Browser {
  // `profile` is a folder for the browser's own files. CHROMIUM names another program.
  static async start(profile) {
    const browser = new Browser(profile);
    const {targetId} = await browser.send("Target.createTarget", {url: "about:blank"});
    const {sessionId} = await browser.send("Target.attachToTarget", {targetId, flatten: true});
    browser.sessionId = sessionId;
    for (const domain of ["Page", "Runtime", "Log"]) await browser.send(`${domain}.enable`);
    return browser;
  }

  constructor(profile) {
    // Chromium refuses to start its sandbox as root.
    const asRoot = process.getuid() === 0 ? ["--no-sandbox"] : [];
    const flags = [...FLAGS, ...asRoot, `--user-data-dir=${profile}`];
    const stdio = ["ignore", "ignore", "ignore", "pipe", "pipe"];
    this.child = spawn(process.env.CHROMIUM ?? "chromium", flags, {stdio});
    this.waiting = new Map();
    this.lastId = 0;
    this.problems = []; // the errors and alerts of the pages so far

    let unread = "";
    this.child.stdio[4].setEncoding("utf8").on("data", chunk => {
      const messages = (unread + chunk).split("\0");
      unread = messages.pop();
      for (const message of messages) this.receive(JSON.parse(message));
    });
    this.child.on("exit", () => {
      for (const {reject} of this.waiting.values()) reject(new Error("Chromium has ended"));
    });
  }

  receive({id, result, error, method, params}) {
    if (id) {
      const {resolve, reject} = this.waiting.get(id);
      this.waiting.delete(id);
      if (error) reject(new Error(error.message));
      else resolve(result);
    } else if (method === "Page.loadEventFired") {
      this.onLoad?.();
    } else if (method === "Runtime.exceptionThrown") {
      this.problems.push(params.exceptionDetails.exception.description);
    } else if (method === "Log.entryAdded" && params.entry.level === "error") {
      this.problems.push(params.entry.text);
    } else if (method === "Page.javascriptDialogOpening") {
      this.problems.push(`an alert: ${params.message}`);
      this.send("Page.handleJavaScriptDialog", {accept: false});
    }
  }

  send(method, params = {}) {
    const id = ++this.lastId;
    this.child.stdio[3].write(`${JSON.stringify({id, method, params, sessionId: this.sessionId})}\0`);
    return new Promise((resolve, reject) => this.waiting.set(id, {resolve, reject}));
  }

  async open(path) {
    const loaded = new Promise(resolve => this.onLoad = resolve);
    await this.send("Page.navigate", {url: pathToFileURL(path).href});
    await loaded;
  }

  // Calls a function inside the page. Its arguments and its result must be plain data.
  async run(inPage, ...values) {
    const expression = `(${inPage})(...${JSON.stringify(values)})`;
    const answer = await this.send("Runtime.evaluate",
      {expression, returnByValue: true, awaitPromise: true});
    if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.exception.description);
    return answer.result.value;
  }

  texts(selector) {
    return this.run(query => [...document.querySelectorAll(query)].map(node => node.textContent),
      selector);
  }

  async text(selector) {
    return (await this.texts(selector))[0];
  }

  // Clicks with the mouse, in the middle of an element or at `offset` from its top left corner.
  async click(selector, offset = null) {
    const point = await this.run((query, from) => {
      const node = document.querySelector(query);
      node.scrollIntoView({block: "center", inline: "center"});
      const box = node.getBoundingClientRect();
      return {x: box.left + (from?.x ?? box.width / 2), y: box.top + (from?.y ?? box.height / 2)};
    }, selector, offset);
    for (const type of ["mousePressed", "mouseReleased"]) {
      await this.send("Input.dispatchMouseEvent", {type, ...point, button: "left", clickCount: 1});
    }
  }

  // Replaces what a field holds.
  async type(selector, text) {
    await this.run(query => {
      document.querySelector(query).focus();
      document.querySelector(query).select();
      document.execCommand("delete");
    }, selector);
    if (text) await this.send("Input.insertText", {text});
  }

  choose(selector, label) {
    return this.run((query, wanted) => {
      const select = document.querySelector(query);
      select.value = wanted;
      if (select.value !== wanted) throw new Error(`there is no choice "${wanted}"`);
      select.dispatchEvent(new Event("change"));
    }, selector, label);
  }

  async stop() {
    const ended = once(this.child, "exit");
    this.sessionId = undefined;
    this.send("Browser.close").catch(() => {}); // it may end before it answers
    await ended;
  }
}
