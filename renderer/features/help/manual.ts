// The manual is built into the page, so that it needs no network. Each file loads when it is shown.

const ROOT = '../../../';

const pages = import.meta.glob<string>(
  ['../../../docs/**/*.md', '../../../{README*,CONTRIBUTING}.md'],
  {
    query: '?raw',
    import: 'default',
  },
);
const images = import.meta.glob<string>('../../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

export const CONTENTS = 'docs/README.md';

/** A page's path from the repository's root, and a heading in it. */
export interface Place {
  page: string;
  heading?: string;
}

export const hasPage = (page: string): boolean => ROOT + page in pages;

export const readPage = (page: string): Promise<string> => pages[ROOT + page]!();

export const imageAt = (path: string): string | undefined => images[ROOT + path];

/** Undefined for a link that leads out of the repository. */
export function resolveLink(link: string, from: string): Place | undefined {
  const { protocol, pathname, hash } = new URL(link, `file:///${from}`);
  if (protocol !== 'file:') return undefined;
  return { page: decodeURI(pathname.slice(1)), heading: decodeURIComponent(hash.slice(1)) };
}

/** The Chinese guide, where there is one. */
export function guideFor(name: string, language: string): string {
  const translated = `docs/guides/${language}/${name}.md`;
  return hasPage(translated) ? translated : `docs/guides/${name}.md`;
}
