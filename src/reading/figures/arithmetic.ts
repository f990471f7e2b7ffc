/** Sums as engineers write them in a line of text: "(2.51 mW/5 mm)·√2.48". No formula parser takes these. */

/** A number stands for the operand at that index. */
export type Token = number | string;

export interface Arithmetic {
  readonly evaluate: (operands: readonly number[]) => number;
  /** It only adds and divides, so it can be read in one way. */
  readonly isSimple: boolean;
}

type Node = Arithmetic['evaluate'];

const MAX_TOKENS = 200;

const FUNCTIONS: Readonly<Record<string, (value: number) => number>> = {
  '√': Math.sqrt,
  sqrt: Math.sqrt,
  log: Math.log10,
  log10: Math.log10,
  lg: Math.log10,
};

const SYMBOL = /sqrt|log10|log|lg|pi|[√π+\-*/^()[\]{}×x·÷]|\S/gi;
const SAME_AS: Readonly<Record<string, string>> = {
  '[': '(',
  '{': '(',
  ']': ')',
  '}': ')',
  '÷': '/',
  pi: 'π',
};

/** The symbols between two numbers. Anything else is a token that no sum holds. */
export const symbolsIn = (text: string): string[] =>
  (
    text
      .toLowerCase()
      .replace(/(?<=[)\]] ?)\.(?= ?[([√])/g, '*')
      .match(SYMBOL) ?? []
  ).map((symbol) => (/[×x·]/.test(symbol) ? '*' : (SAME_AS[symbol] ?? symbol)));

export const isArithmetic = (token: Token): boolean =>
  typeof token === 'number' || /^[π+\-*/^()]$/.test(token) || Object.hasOwn(FUNCTIONS, token);

class Parser {
  private next = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get isDone(): boolean {
    return this.next === this.tokens.length;
  }

  private take(...wanted: string[]): Token | undefined {
    return wanted.includes(String(this.tokens[this.next])) ? this.tokens[this.next++] : undefined;
  }

  sum(): Node | undefined {
    let node = this.product();
    for (let sign = this.take('+', '-'); sign; sign = this.take('+', '-')) {
      const left = node;
      const right = this.product();
      const way = sign === '+' ? 1 : -1;
      node = left && right && ((values) => left(values) + way * right(values));
    }
    return node;
  }

  private product(): Node | undefined {
    let node = this.implied();
    for (let sign = this.take('*', '/'); sign; sign = this.take('*', '/')) {
      const left = node;
      const right = this.implied();
      const power = sign === '*' ? 1 : -1;
      node = left && right && ((values) => left(values) * right(values) ** power);
    }
    return node;
  }

  /** "4π(20)^2" and "10log(3)" multiply with no sign, and bind more tightly than a stroke. */
  private implied(): Node | undefined {
    const left = this.power();
    const token = this.tokens[this.next];
    const follows =
      typeof token === 'number' ? this.tokens[this.next - 1] === 'π' : /^[^+\-*/^)]/.test(token ?? '');
    if (!left || !follows) return left;
    const right = this.implied();
    return right && ((values) => left(values) * right(values));
  }

  private power(): Node | undefined {
    const base = this.atom();
    if (!base || !this.take('^')) return base;
    const exponent = this.atom();
    return exponent && ((values) => base(values) ** exponent(values));
  }

  private atom(): Node | undefined {
    const token = this.tokens[this.next++];
    if (typeof token === 'number') return (values) => values[token]!;
    if (token === 'π') return () => Math.PI;
    if (token === '(') {
      const inner = this.sum();
      return this.take(')') ? inner : undefined;
    }
    const apply = token === '-' ? (value: number): number => -value : FUNCTIONS[token ?? ''];
    const operand = apply && this.atom();
    return operand && ((values) => apply(operand(values)));
  }
}

/** Undefined unless the tokens are one whole sum that does something. */
export function parseArithmetic(tokens: readonly Token[]): Arithmetic | undefined {
  const works = tokens.some(
    (token, index) => typeof token === 'string' && !/[()]/.test(token) && (index > 0 || token !== '-'),
  );
  if (!works || tokens.length > MAX_TOKENS || !tokens.some((token) => typeof token === 'number'))
    return undefined;
  const parser = new Parser(tokens);
  const evaluate = parser.sum();
  const isSimple = tokens.includes('+') && tokens.every((token) => /^[\d+/()]+$/.test(String(token)));
  return evaluate && parser.isDone ? { evaluate, isSimple } : undefined;
}
