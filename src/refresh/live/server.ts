import { once } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { collectPage } from "../../dashboard/collect.js";
import { CtxError, causeOf, errnoOf } from "../../support/errors.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Job } from "./keep-current.js";
import { keepCurrent } from "./keep-current.js";
import { LivePage } from "./live-page.js";

const DEFAULT_PORT = 4289;
const LOOPBACK = "127.0.0.1";
/** A web site that points its own name at this machine sends that name. Any port will do, as a tunnel changes it. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
/** A page that has stopped reading is dropped. It catches up when it connects again. */
const MOST_UNSENT_BYTES = 64 * 1024 * 1024;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** Serves the page and its updates to this machine alone. Without a port it takes the usual one, or else any. */
export async function serve(page: LivePage, port: number | undefined): Promise<{ url: string; server: Server }> {
  const server = createServer((request, response) => answer(page, request, response));
  const listen = (port: number): Promise<unknown> => once(server.listen(port, LOOPBACK), "listening");
  try {
    await (port === undefined ? listen(DEFAULT_PORT).catch(() => listen(0)) : listen(port));
  } catch (error) {
    const cause = errnoOf(error) === "EADDRINUSE" ? "it is in use" : causeOf(error);
    throw new CtxError("bad-argument", `Cannot listen on port ${port ?? 0}: ${cause}. Name another with --port.`);
  }
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, server };
}

function answer(page: LivePage, { method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
  const start = (status: number, type: string, more = {}): ServerResponse =>
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8`, ...more });
  const [path, query] = url.split("?");
  if (!OWN_HOST.test(headers.host ?? "")) start(403, "text/plain").end("Open this page as localhost or 127.0.0.1.\n");
  else if (method !== "GET") start(405, "text/plain", { Allow: "GET" }).end("Only GET is served.\n");
  else if (path !== "/" && path !== "/events") start(404, "text/plain").end("There is only the page at /.\n");
  else if (!page.isReady) start(503, "text/plain", { Refresh: "1" }).end("Still reading the projects.\n");
  else if (path === "/") start(200, "text/html").end(page.html());
  else {
    start(200, "text/event-stream").write("retry: 1000\n\n");
    const unsubscribe = page.subscribe(new URLSearchParams(query).get("version"), (json) => {
      if (response.writableLength > MOST_UNSENT_BYTES) response.destroy();
      else response.write(`data: ${json}\n\n`);
    });
    response.on("close", unsubscribe);
  }
}

interface Options extends Omit<Job, "update"> {
  port?: number;
}

/** Serves a dashboard that follows the task files, and writes nothing but the cache. Returns its address. */
export async function serveDashboard({ open, onFailure, port, onProgress }: Options): Promise<string> {
  const page = new LivePage();
  const { url, server } = await serve(page, port);
  let shown: Workspace;
  try {
    await keepCurrent({
      open,
      onProgress,
      async update(portfolio) {
        page.show(await collectPage(portfolio));
        shown = portfolio.workspace;
      },
      onFailure(error) {
        page.showProblem(error.message, shown);
        onFailure(error);
      },
    });
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
  return url;
}
