/** The manual's pages in docs/, as HTML for the help site. */
import { readdirSync, readFileSync } from 'node:fs';
import { Marked, Renderer } from 'marked';

/** One is for developers, and the other has a page of its own for each function. */
const LEFT_OUT = ['architecture', 'functions'];
const FIRST = ['pane', 'device', 'radio-table', 'routes', 'report', 'formulas', 'audit', 'sharing', 'rules'];

export interface Guide {
  readonly name: string;
  readonly title: string;
  readonly html: string;
  /** Paths under docs/. */
  readonly images: readonly string[];
}

const rank = (name: string): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);
const NAMES = readdirSync('docs')
  .flatMap((file) => /^(.+)\.md$/.exec(file)?.[1] ?? [])
  .filter((name) => !LEFT_OUT.includes(name))
  .sort((a, b) => rank(a) - rank(b));

/** As GitHub makes them, so that the same links work in both places. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** Undefined for a file of the repository that the site does not have. */
function addressOf(href: string): string | undefined {
  if (/^(https:|#)/.test(href)) return href;
  const [, name = '', anchor = ''] = /^([\w-]+)\.md(#.*)?$/.exec(href) ?? [];
  if (name === 'functions') return 'index.html#functions';
  return NAMES.includes(name) ? `${name}.html${anchor}` : undefined;
}

function guide(name: string): Guide {
  const source = readFileSync(`docs/${name}.md`, 'utf8');
  const images: string[] = [];
  const marked = new Marked({
    walkTokens: (token) => void (token.type === 'image' && images.push(token.href)),
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const [address, label] = [addressOf(href), this.parser.parseInline(tokens)];
        return address ? `<a href="${address}">${label}</a>` : label;
      },
      table(token) {
        return `<div class="wide" tabindex="0">${Renderer.prototype.table.call(this, token).replaceAll('<th></th>', '<td></td>')}</div>`;
      },
    },
  });
  return {
    name,
    title: /^# (.+)/m.exec(source)?.[1] ?? name,
    html: marked.parse(source, { async: false }),
    images,
  };
}

export const GUIDES: readonly Guide[] = NAMES.map(guide);
