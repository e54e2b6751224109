/// <reference types="vite/client" />
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';

const container = document.querySelector('#app');

if (container) {
  createRoot(container).render(
    <StrictMode>
      <App ailitaUrl={import.meta.env.VITE_AILITA_URL ?? 'http://localhost:4100'} />
    </StrictMode>,
  );
}
