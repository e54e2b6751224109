import { readFileSync } from 'node:fs';
import { requireAuth, requireStepUp } from 'ailita/verify';
import express from 'express';
import { setUpTenant } from './setup.js';

const ailitaUrl = process.env.AILITA_URL ?? `http://localhost:${process.env.PORT ?? 4100}`;
const port = Number(process.env.DEMO_PORT ?? 4000);

// requireStepUp reads these two. A real back end has them in its environment.
process.env.AILITA_URL = ailitaUrl;
process.env.AILITA_API_KEY = await setUpTenant(ailitaUrl, `http://localhost:${port}/`);

const app = express();
const signedIn = requireAuth({ issuer: `${ailitaUrl}/t/demo` });

// The middleware has checked the token, so the route can trust its claims.
app.get('/api/account', signedIn, (request, response) => {
  response.json({ greeting: `Hello, ${request.auth?.name}`, id: request.auth?.sub, role: request.auth?.role });
});

// One line makes a route need a step-up for this very action.
app.post('/api/transfers', requireStepUp('transfers', 'create'), express.json(), (request, response) => {
  response.json({ message: `Sent $${Number(request.body?.amount)}, confirmed by ${request.stepUp?.amr}.` });
});

app.get('/api/statement', requireStepUp('statements', 'read'), (_request, response) => {
  response.json({ message: 'Pretend balance: $1,280.40' });
});

app.get('/otpauth.js', (_request, response) => {
  response.type('js').send(readFileSync(new URL('otpauth.esm.min.js', import.meta.resolve('otpauth'))));
});

app.get('/sw.js', (_request, response) => {
  response.type('js').send(`importScripts('${ailitaUrl}/t/demo/sw.js');`);
});

app.get(['/', '/elements.html'], async (request, response) => {
  const name = request.path === '/' ? 'index' : 'elements';
  const page = readFileSync(new URL(`public/${name}.html`, import.meta.url), 'utf8');

  // While the PWA kit is off, its link would do nothing but put a 404 in the browser's console.
  const manifest = await fetch(`${ailitaUrl}/t/demo/manifest.json`, { method: 'HEAD' }).catch(() => undefined);
  const shown = manifest?.ok ? page : page.replace(/<link rel="manifest".*>/, '<!-- $& -->');

  response.send(shown.replaceAll('http://localhost:4100', ailitaUrl));
});

app.use(express.static(`${import.meta.dirname}/public`));

app.listen(port, '127.0.0.1', (error) => {
  if (error) {
    throw error;
  }

  console.log(`The demo is running at http://localhost:${port}`);
});
