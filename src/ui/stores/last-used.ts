import { create } from 'zustand';

interface LastUsed {
  readonly store?: string;
  readonly graph: string;
  readonly isSlice: boolean;
  readonly query: string;
  readonly cluster?: string;
}

/** What was last entered in the dialogs, so that a second attempt starts from it. */
export const useLastUsed = create<LastUsed>(() => ({
  graph: '',
  isSlice: false,
  query: 'CONSTRUCT { ?s ?p ?o }\nWHERE {\n  ?s a foaf:Person ;\n     ?p ?o .\n}\n',
}));
