import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { InputError } from "../support/errors.ts";

const LOOPBACK = "127.0.0.1";
/** Another site can point its own name at this computer, but cannot make a browser send one of these. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const HEADERS = {
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

/** Serves one page from memory, on loopback only, and tells open copies when it changes. It reads no file. */
export class LabServer {
  private readonly server: Server = createServer((request, response) => this.answer(request, response));
  private readonly listeners = new Set<ServerResponse>();
  private page = "";
  private edition = "";

  /** Returns the page's address. Port 0 takes any free one. */
  async listen(port: number): Promise<string> {
    await once(this.server.listen(port, LOOPBACK), "listening").catch(({ code }) => {
      const cause = code === "EADDRINUSE" ? "another program is using it" : code;
      throw new InputError(`Cannot listen on port ${port}: ${cause}. Give another --port, or leave it out.`);
    });
    const bound = this.server.address() as AddressInfo;
    return `http://${bound.address}:${bound.port}/`;
  }

  publish(page: string): void {
    this.edition = randomUUID();
    const reloader = `<script>new EventSource("edition").onmessage = ({ data }) => data === "${this.edition}" || location.reload()</script>`;
    const end = page.lastIndexOf("</body>");
    this.page = page.slice(0, end) + reloader + page.slice(end);
    for (const listener of this.listeners) this.tell(listener);
  }

  private tell(listener: ServerResponse): void {
    listener.write(`data: ${this.edition}\n\n`);
  }

  private answer({ method, url = "", headers }: IncomingMessage, response: ServerResponse): void {
    const head = (status: number, type: string): ServerResponse =>
      response.writeHead(status, { ...HEADERS, "content-type": `text/${type}; charset=utf-8` });
    const [path] = url.split("?");
    if (!OWN_HOST.test(headers.host ?? ""))
      head(403, "plain").end(`Open this page at ${LOOPBACK} or localhost.\n`);
    else if (method !== "GET" && method !== "HEAD") head(405, "plain").end("This page can only be read.\n");
    else if (path === "/") head(200, "html").end(this.page);
    else if (path !== "/edition") head(404, "plain").end("There is no such page.\n");
    else {
      this.listeners.add(response.on("close", () => this.listeners.delete(response)));
      this.tell(head(200, "event-stream"));
    }
  }
}
