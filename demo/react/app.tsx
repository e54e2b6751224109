import { AilitaProvider, AuthGuard, LoginForm, UserButton } from 'ailita/react';
import { useState } from 'react';
import { Account } from './account.js';

export function App({ ailitaUrl }: { ailitaUrl: string }) {
  const [hasExpired, setHasExpired] = useState(false);

  const welcome = (
    <div className="welcome">
      <div>
        <h1>Sign-in for React</h1>
        <p>
          One provider, a few components and hooks. Sign up with any address: the code lands in the development inbox.
        </p>
        {hasExpired && <p role="alert">Your session has ended. Sign in again.</p>}
      </div>
      <LoginForm onSuccess={() => setHasExpired(false)} />
    </div>
  );

  return (
    <AilitaProvider slug="demo" baseUrl={`${ailitaUrl}/api/v1`} onSessionExpired={() => setHasExpired(true)}>
      <header>
        <strong>ailita with React</strong>
        <UserButton />
      </header>
      <main>
        <AuthGuard fallback={welcome} loadingFallback={<p role="status">Loading…</p>}>
          <Account />
        </AuthGuard>
      </main>
    </AilitaProvider>
  );
}
