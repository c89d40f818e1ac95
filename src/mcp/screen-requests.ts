import { Transform } from "node:stream";
import { isJSONRPCRequest } from "@modelcontextprotocol/server";
import { attempt } from "../support/errors.js";

const PARSE_ERROR = -32700;
const INVALID_REQUEST = -32600;
/** Well below the size at which the transport closes the connection. */
const LONGEST_REQUEST = 1024 * 1024;

type Fields = Record<string, unknown>;
type Reply = (response: object) => void;

const isObject = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/**
 * Stands before the stdio transport, which drops a malformed request in silence and leaves its client waiting.
 * Sound messages pass through, one to a line. The others get an error through `reply`.
 */
export function screenRequests(reply: Reply): Transform {
  let unfinished = "";
  return new Transform({
    decodeStrings: false,
    transform(text: string, _, done) {
      const lines = text.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() as string;
      for (const line of lines) this.push(screen(line, reply));
      done();
    },
    flush: (done) => done(null, screen(unfinished, reply)),
  });
}

/** The line to pass on. The transport skips a blank one. */
function screen(line: string, reply: Reply): string {
  const refuse = (id: unknown, code: number, message: string): string => {
    reply({
      jsonrpc: "2.0",
      id: typeof id === "string" || typeof id === "number" ? id : null,
      error: { code, message },
    });
    return "\n";
  };
  if (!line.trim()) return "\n";
  const message: unknown = attempt(() => JSON.parse(line.trim()));
  if (message === undefined) return refuse(null, PARSE_ERROR, "This line is not valid JSON.");
  if (Array.isArray(message)) {
    for (const request of message.filter(isRequest))
      refuse(request.id, INVALID_REQUEST, "Batches are not supported. Send each request on a line of its own.");
    return "\n";
  }
  const isTooLong = line.length > LONGEST_REQUEST;
  if (!isRequest(message)) return isTooLong ? "\n" : `${line.trim()}\n`;
  if (isTooLong) return refuse(message.id, INVALID_REQUEST, "This request is longer than 1 MB.");
  const request = withoutNulls({ ...message, params: withoutNulls(message.params) });
  if (isJSONRPCRequest(request)) return `${JSON.stringify(request)}\n`;
  return refuse(
    message.id,
    INVALID_REQUEST,
    'A request has "jsonrpc": "2.0", an "id", a "method", perhaps an object as "params", and nothing else.',
  );
}

function isRequest(message: unknown): message is Fields {
  return isObject(message) && "id" in message && !("result" in message || "error" in message);
}

/** Takes `"params": null` and `"arguments": null` as absent. */
function withoutNulls(value: unknown): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== null && field !== undefined));
}
