// Scenes of react-app.tsx in which the host lays things out itself.

import * as A from 'ailita/react';
import { useEffect, useState } from 'react';

const hear = (name) => (value) => window.heard.push([name, value]);

function Mounting({ name }) {
  useEffect(() => void hear('mounted')(name), [name]);

  return <p>{name}</p>;
}

/** Its flow is inside a component, where only rendering finds it. */
function Prompt() {
  return (
    <>
      <A.VerifyMfa
        data-testid="own"
        onSuccess={hear('code')}
        onError={(error) => hear('error')([error instanceof Error, error.code])}
      >
        <PromptLayout />
      </A.VerifyMfa>
      <A.VerifyMfa data-testid="gate">
        <Mounting name="Behind the gate" />
        <img alt="" src="/icon?protected" />
      </A.VerifyMfa>
    </>
  );
}

function PromptLayout() {
  const { state } = A.useVerifyMfaContext();

  return (
    <>
      <A.VerifyMfaFlowBackButton />
      <A.VerifyMfaImage />
      <A.VerifyMfaTitle />
      <A.VerifyMfaDescription />
      <A.VerifyMfaFlow>{({ step, Content }) => <section key={step}>{Content}</section>}</A.VerifyMfaFlow>
      <A.VerifyMfaFooter />
      <output>
        {[state.step, state.method, state.mfaCode, state.isSuccess && 'done', state.error].filter(Boolean).join()}
      </output>
    </>
  );
}

function Vault() {
  return (
    <A.VerifyMfaInline onVerified={hear('verified')} successDelay={0}>
      <A.VerifyMfaInlineBackButton />
      <h1>Vault</h1>
      <VaultFlow />
    </A.VerifyMfaInline>
  );
}

function VaultFlow() {
  return (
    <A.VerifyMfaInlineFlow transition="fade">
      <Mounting name="The jewels" />
    </A.VerifyMfaInlineFlow>
  );
}

function Orders() {
  const order = (name) => (
    <A.VerifyMfaInline data-testid={name} verifyFirst={false} successDelay={0} onCancel={() => hear('cancel')(name)}>
      <A.VerifyMfaInlineBackButton />
      <A.VerifyMfaInlineFlow>
        {({ view, Content }) => (view === 'verify' ? Content : <Order name={name} />)}
      </A.VerifyMfaInlineFlow>
    </A.VerifyMfaInline>
  );

  return (
    <>
      {order('first')}
      {order('second')}
      <Order name="outside" />
    </>
  );
}

function Order({ name }) {
  const ailita = A.useAilita();
  const [isBusy, setBusy] = useState(false);

  async function remove() {
    setBusy(true);
    hear(name)((await ailita.fetch('/api/delete', { method: 'POST' })).status);
    setBusy(false);
  }

  return (
    <>
      <input aria-label={`Note ${name}`} />
      <button disabled={isBusy} onClick={remove}>
        Delete {name}
      </button>
    </>
  );
}

function Redirect() {
  useEffect(() => void hear('route')('guard'), []);

  return <p>Redirected</p>;
}

function Account() {
  const [isThemed, setThemed] = useState(true);
  const [challengeId, setChallengeId] = useState();
  const hooks = { user: A.useUser(), merchant: A.useMerchant(), setThemed, setChallengeId };

  useEffect(() => void (window.hooks = hooks));

  return (
    <A.AuthProvider onSessionExpired={() => hear('route')('expired')}>
      {isThemed && <A.ThemeProvider />}
      <A.AuthGuard requiredRoles={['admin']} fallback={<Redirect />}>
        <A.TOTPSetup />
        {challengeId && (
          <A.ChallengeView
            type="EMAIL"
            challengeId={challengeId}
            onSuccess={() => hear('changed')(true)}
            onError={({ code }) => hear('error')(code)}
          />
        )}
      </A.AuthGuard>
    </A.AuthProvider>
  );
}

export const LAYOUT_SCENES = { prompt: Prompt, vault: Vault, orders: Orders, account: Account };
