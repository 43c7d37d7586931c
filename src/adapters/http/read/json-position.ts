/** A place in a text. Both count from 1, and a column is one character. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
/** One step inside a string. A pattern for the whole string would overflow the stack on a long one. */
const STRING_PIECE = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/**
 * Where a text stops being JSON, or undefined if it is JSON.
 * The messages of `JSON.parse` often quote the text in place of a position, and change between versions of Node.
 */
export function syntaxErrorIn(text: string): Position | undefined {
  const scanner = new Scanner(text);
  return scanner.readsAll() ? undefined : positionOf(text, scanner.at);
}

class Scanner {
  at = 0;

  constructor(private readonly text: string) {}

  readsAll(): boolean {
    const closers: string[] = [];
    for (;;) {
      if (closers.at(-1) === '}' && !(this.string() && this.mark(':'))) return false;
      const closer = this.mark('{') ? '}' : this.mark('[') ? ']' : undefined;
      if (closer !== undefined && !this.mark(closer)) {
        closers.push(closer);
        continue;
      }
      if (closer === undefined && !this.take(SCALAR) && !this.string()) return false;
      for (let open = closers.at(-1); open !== undefined && this.mark(open); open = closers.at(-1))
        closers.pop();
      if (closers.length === 0) return this.take(SPACE) && this.at === this.text.length;
      if (!this.mark(',')) return false;
    }
  }

  private string(): boolean {
    if (!this.mark('"')) return false;
    while (this.take(STRING_PIECE));
    return this.char('"');
  }

  private mark(char: string): boolean {
    return this.take(SPACE) && this.char(char);
  }

  private char(char: string): boolean {
    const found = this.text[this.at] === char;
    if (found) this.at++;
    return found;
  }

  private take(sticky: RegExp): boolean {
    sticky.lastIndex = this.at;
    const found = sticky.test(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }
}

function positionOf(text: string, offset: number): Position {
  let line = 1;
  let column = 1;
  let previous = '';
  for (const char of text.slice(0, offset)) {
    if (char === '\r' || (char === '\n' && previous !== '\r')) line++;
    column = char === '\r' || char === '\n' ? 1 : column + 1;
    previous = char;
  }
  return { line, column };
}
