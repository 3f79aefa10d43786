import { Anchor } from '@mantine/core';
import { useEffect, useRef, type ReactNode } from 'react';
import Markdown, { type Components } from 'react-markdown';
import rehypeSlug from 'rehype-slug';
import remarkGfm from 'remark-gfm';
import styles from './Help.module.css';
import { hasPage, imageAt, resolveLink, type Place } from './manual';

const ID_PREFIX = 'help-';

export interface PageProps {
  text: string;
  place: Place;
  onFollow: (place: Place) => void;
}

export function Page({ text, place, onFollow }: PageProps): ReactNode {
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    const heading = document.getElementById(ID_PREFIX + place.heading);
    (heading ?? article.current)?.scrollIntoView();
  }, [place, text]);
  const components: Components = {
    a({ href = '', children }) {
      const target = resolveLink(href, place.page);
      // The window opens no other site, so an outside address is shown for copying.
      if (!target || !hasPage(target.page)) return <span title={href}>{children}</span>;
      return (
        <Anchor component="button" inherit onClick={() => onFollow(target)}>
          {children}
        </Anchor>
      );
    },
    img: ({ src = '', alt }) => (
      <img src={imageAt(resolveLink(src, place.page)?.page ?? '')} alt={alt} />
    ),
  };
  return (
    <article ref={article} className={styles.page}>
      <Markdown
        skipHtml
        remarkPlugins={[remarkGfm]}
        rehypePlugins={[[rehypeSlug, { prefix: ID_PREFIX }]]}
        components={components}
      >
        {text}
      </Markdown>
    </article>
  );
}
