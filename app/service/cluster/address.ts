/** The URL of a Redis server. No message here repeats it, since a password may be anywhere in a wrong one. */
import { fail } from "../../../engine/diagnostic.ts";

const REDIS_PORT = 6379;

export interface Address {
  host: string;
  port: number;
  db: number;
  isSecure: boolean;
  username?: string;
  password?: string;
  /** The URL without its password. */
  shown: string;
}

export function parseAddress(text: string): Address {
  try {
    const { protocol, username, password, host, hostname, port, pathname, search, hash } = new URL(text.trim());
    if (/^rediss?:$/.test(protocol) && hostname !== "" && /^(\/\d{0,5})?$/.test(pathname) && search + hash === "") {
      // Other clients take a lone word before the @ for the password, so it must not be shown as a name.
      const [name, secret] = password === "" && !text.includes(":@") ? ["", username] : [username, password];
      return {
        host: hostname.replace(/^\[|\]$/g, ""),
        port: port === "" ? REDIS_PORT : Number(port),
        db: Number(pathname.slice(1)),
        isSecure: protocol === "rediss:",
        username: decodeURIComponent(name) || undefined,
        password: decodeURIComponent(secret) || undefined,
        shown: `${protocol}//${name && `${name}:@`}${host}${pathname.replace(/^\/$/, "")}`,
      };
    }
  } catch {
    // The message below serves for both.
  }
  return fail(
    "That is not the URL of a Redis server. Write redis://HOST:PORT or redis://:PASSWORD@HOST:PORT, and rediss:// " +
      "for TLS. In a password, write / ? # % as %2F %3F %23 %25.",
  );
}

/** The URL of `address` with that password. */
export function withPassword({ shown }: Address, password: string): string {
  if (password === "") return shown;
  const url = new URL(shown);
  url.password = encodeURIComponent(password);
  return url.href;
}
