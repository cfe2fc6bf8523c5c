import {
  columnFilteringFeature,
  createFilteredRowModel,
  createSortedRowModel,
  filterFn_includesString,
  rowSortingFeature,
  sortFn_text,
  tableFeatures,
  useTable,
} from '@tanstack/react-table';
import { Parser } from 'n3';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { timed } from '../measure.ts';

const features = tableFeatures({
  rowSortingFeature,
  columnFilteringFeature,
  sortedRowModel: createSortedRowModel(),
  filteredRowModel: createFilteredRowModel(),
});
// `text` is its quickest comparison of strings; its default, `alphanumeric`, is slower.
const columns = ['subject', 'predicate', 'object'].map((accessorKey) => ({
  accessorKey,
  sortFn: sortFn_text,
  filterFn: filterFn_includesString,
}));

let table = null;

function Model({ data }) {
  table = useTable({ features, columns, data });
  return null;
}

/** Builds the core row model, which is not timed. */
export async function load(url) {
  const data = new Parser({ format: 'N-Triples' })
    .parse(await (await fetch(url)).text())
    .map(({ subject, predicate, object }) => ({
      subject: subject.value,
      predicate: predicate.value,
      object: object.value,
    }));
  flushSync(() => createRoot(document.createElement('div')).render(createElement(Model, { data })));
  table.getRowModel();
}

const rowsAfter = (change) => {
  flushSync(change);
  return table.getRowModel().rows;
};

export async function sort(id) {
  const ms = await timed(() => rowsAfter(() => table.setSorting([{ id, desc: true }])));
  rowsAfter(() => table.setSorting([]));
  return ms;
}

export async function filter(id, value) {
  const ms = await timed(() => rowsAfter(() => table.setColumnFilters([{ id, value }])));
  rowsAfter(() => table.setColumnFilters([]));
  return ms;
}
