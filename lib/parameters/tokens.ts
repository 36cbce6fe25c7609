const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|(?<token>"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[\p{ID_Continue}$]+|\.\.\.|=>|\+\+|--|[^])/uy;

const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[\n])+\//y;

/** From a backtick or a closing brace, up to the template's end or its next `${`. */
const TEMPLATE_TEXT = /.(?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;

/** After these a slash starts a regular expression. After anything else it divides. */
const EXPECTS_VALUE =
  /^(?:[-+*/%&|^!~<>=?:;,([{]|=>|\.\.\.|return|typeof|void|case|in|of|await|yield)$|\$\{$/;

export interface Token {
  readonly text: string;
  /** How many brackets and templates enclose it. A bracket stands outside itself. */
  readonly depth: number;
  /** Whether a space or a tab stands before it. */
  readonly isSpaced: boolean;
}

/** Splits JavaScript finely enough to follow its brackets: literals stay whole, and comments are dropped. */
export function* tokensOf(source: string): Generator<Token> {
  const open: string[] = [];
  let previous = '(';
  let isSpaced = false;
  for (let at = 0; at < source.length;) {
    const matchHere = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = at;
      return pattern.exec(source);
    };
    const plain = matchHere(TOKEN)!;
    let text = plain.groups?.token;
    if (text === undefined) {
      isSpaced ||= /^\s*[ \t]/.test(plain[0]);
      at += plain[0].length;
      continue;
    }

    const closed = /^[)\]}]$/.test(text) ? open.pop() : undefined;
    if (text === '`' || closed === '${') text = matchHere(TEMPLATE_TEXT)?.[0] ?? text;
    else if (text === '/' && EXPECTS_VALUE.test(previous)) text = matchHere(REGEX)?.[0] ?? text;

    yield { text, depth: open.length, isSpaced };
    isSpaced = false;
    const opened = /^[([{]$|\$\{$/.exec(text);
    if (opened) open.push(opened[0]);
    at += text.length;
    previous = text;
  }
}
