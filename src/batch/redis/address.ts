import { asText } from "../../core/document.js";
import { InputError } from "../../core/errors.js";

export interface RedisAddress {
  /** For messages: it holds no password. */
  readonly label: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly encrypted: boolean;
}

const DEFAULT_PORT = 6379;

/** Strict, because a password with a bare "/", "?" or "#" would otherwise be taken for a host and shown. */
export function readAddress(text: string): RedisAddress {
  asText(text, "the Redis URL");
  try {
    const { protocol, hostname, port, pathname, search, hash, username, password } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname + search + hash)) {
      return {
        label: `${hostname}:${port || DEFAULT_PORT}`,
        host: hostname.replace(/^\[|\]$/g, ""),
        port: Number(port || DEFAULT_PORT),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || undefined,
        encrypted: protocol === "rediss:",
      };
    }
  } catch {
    // The parser's own error quotes the URL.
  }
  throw new InputError(
    "the Redis URL must have the form redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS, " +
      "with any special character of the password percent-encoded",
  );
}

/** An error of the server or of its client, in words that are safe to show: a server may quote a command. */
export function describeRedisError(error: unknown, { password }: RedisAddress): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const text = (message || code || String(error))
    .replace(/,? with args beginning with.*/s, "")
    .replace(/ script: \w+, on @.*/s, "");
  return password ? text.replaceAll(password, "***") : text;
}
