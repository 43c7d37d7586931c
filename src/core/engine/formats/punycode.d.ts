// The package ships no types.
declare module 'punycode.js' {
  export function decode(punycode: string): string;
  export function encode(text: string): string;
}
