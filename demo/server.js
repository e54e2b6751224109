import { readFileSync } from 'node:fs';
import { requireAuth } from 'ailita/verify';
import express from 'express';

const ailitaUrl = process.env.AILITA_URL ?? `http://localhost:${process.env.PORT ?? 4100}`;
const port = Number(process.env.DEMO_PORT ?? 4000);

const app = express();
const signedIn = requireAuth({ issuer: `${ailitaUrl}/t/demo` });

// The middleware has checked the token, so the route can trust its claims.
app.get('/api/account', signedIn, (request, response) => {
  response.json({ greeting: `Hello, ${request.auth?.name}`, id: request.auth?.sub, role: request.auth?.role });
});

app.get('/', (_request, response) => {
  const page = readFileSync(new URL('public/index.html', import.meta.url), 'utf8');

  response.send(page.replaceAll('http://localhost:4100', ailitaUrl));
});

app.use(express.static(`${import.meta.dirname}/public`));

app.listen(port, '127.0.0.1', (error) => {
  if (error) {
    throw error;
  }

  console.log(`The demo is running at http://localhost:${port}`);
});
