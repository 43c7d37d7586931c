import { BAD_PERCENT_ESCAPE, PRIVATE_CHARACTERS, UCS_CHARACTERS } from './uri.js';

const EXPRESSION = /\{[+#./;?&=,!@|]?([^{}]*)\}/g;
const VARIABLE = /^(?!\.)[\w%.]+(?<!\.)(?::[1-9]\d{0,3}|\*)?$/;
const NOT_LITERAL = new RegExp(`[^!#-;=?-[\\]_a-z~${UCS_CHARACTERS}${PRIVATE_CHARACTERS}]`, 'u');

function isVariable(text: string): boolean {
  return VARIABLE.test(text) && !text.includes('..');
}

/** An RFC 6570 template, of any level. */
export function isUriTemplate(text: string): boolean {
  // A good expression becomes a literal; a bad one keeps its braces, which no literal may hold.
  const literals = text.replace(EXPRESSION, (expression, variables: string) =>
    variables.split(',').every(isVariable) ? '_' : expression,
  );
  return !NOT_LITERAL.test(literals) && !BAD_PERCENT_ESCAPE.test(text);
}
