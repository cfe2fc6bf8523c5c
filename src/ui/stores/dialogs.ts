// The menu is on the first screen, and loads these together when one is first needed.
export { GraphStoreDialog } from './graph-store-dialog.tsx';
export { PublishDialog } from './publish-dialog.tsx';
export { WriteBackDialog } from './write-back-dialog.tsx';
