import { isIpv4 } from './ip.js';

const COMMON_URL = /^https?:\/\/[a-z0-9]+(?:[.-][a-z0-9]+)*\.[a-z]{2,}(?:\/[!-~]*)?$/;

// Browsers end the authority at a backslash too, so none may hide in the user's name.
const WEB_URL = /^(?:https?|ftp):\/\/(?:[^/?#\\]+@)?([^/?#:@]+)(?::\d{2,5})?(?:[/?#]|$)/i;
const SPACE_OR_CONTROL = /[^!-~\xa1-\uffff]|\s/;
const LABEL = /^(?!-)[A-Za-z\d\xa1-\uffff-]+(?<!-)$/;
const TOP_LEVEL = /^(?:[a-z\xa1-\uffff]{2,}$|xn--)/i;
const MAX_HOST = 253;
// This network, private, loopback, link-local, multicast and above; then network and broadcast addresses.
const NOT_PUBLIC_IPV4 =
  /^(?:0|10|127|169\.254|172\.(?:1[6-9]|2\d|3[01])|192\.168|22[4-9]|2[3-5]\d)\.|\.(?:0|255)$/;

/** `isUrl` without its fast path. */
export function isPlainUrl(text: string): boolean {
  const host = WEB_URL.exec(text)?.[1];
  if (host === undefined || host.length > MAX_HOST || SPACE_OR_CONTROL.test(text)) return false;
  if (isIpv4(host)) return !NOT_PUBLIC_IPV4.test(host);
  const lastDot = host.lastIndexOf('.');
  return (
    lastDot > 0 &&
    TOP_LEVEL.test(host.slice(lastDot + 1)) &&
    host.split('.').every((label) => LABEL.test(label))
  );
}

/** An http, https or ftp address whose host is a dotted name or a public IPv4 address. */
export function isUrl(text: string): boolean {
  return (text.length <= MAX_HOST && COMMON_URL.test(text)) || isPlainUrl(text);
}
