import './tokens.css';
import './base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.tsx';
import { startUp } from './shell/start-up.ts';

startUp();
// A crashed panel is a fault like any uncaught error, although the rest of the page carries on.
const onCaughtError = (error: unknown): void => reportError(error);
createRoot(document.getElementById('root') as HTMLElement, { onCaughtError }).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
