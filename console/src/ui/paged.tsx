import { Button, Center } from '@mantine/core';
import { t } from 'i18next';
import type { ReactElement, ReactNode } from 'react';
import type { Pages } from '../api/use-pages';
import { Failed, Loading } from './states';

interface Props<Item> {
  pages: Pages<Item>;
  empty: ReactNode;
  children: (items: Item[]) => ReactNode;
}

/** A list in each of its states. */
export function Paged<Item>({ pages, empty, children }: Props<Item>): ReactElement {
  const { items, error, retry, loadMore, isLoadingMore } = pages;
  return (
    <>
      {error ? <Failed error={error} retry={retry} /> : !items && <Loading />}
      {items && (items.length > 0 ? children(items) : !loadMore && empty)}
      {loadMore && (
        <Center mt="sm">
          <Button variant="subtle" loading={isLoadingMore} onClick={loadMore}>
            {t('states.more')}
          </Button>
        </Center>
      )}
    </>
  );
}
