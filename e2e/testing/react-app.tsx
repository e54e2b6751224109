// An app that uses all of ailita/react. It shows the tests its hooks as `window.hooks`, and its callbacks in `window.heard`.

import * as Ailita from 'ailita/react';
import { StrictMode, useEffect, useState } from 'react';
import { LAYOUT_SCENES } from './react-layouts.tsx';

const { AilitaProvider, AuthGuard, ChallengeView, LoginForm, UserButton, VerifyMfa, VerifyMfaInline } = Ailita;

const hear = (name) => (value) => window.heard.push([name, value]);

export function App({ baseUrl, scene, slug = 'acme' }) {
  const Scene = SCENES[scene];
  const onSessionExpired = () => hear('expired')(document.querySelector('#who').textContent);

  return (
    <StrictMode>
      <AilitaProvider slug={slug} baseUrl={baseUrl} onSessionExpired={onSessionExpired}>
        <Who />
        <Scene />
      </AilitaProvider>
    </StrictMode>
  );
}

function Who() {
  const { user, isLoading } = Ailita.useAuth();
  const client = Ailita.useAilita();

  // A child's effect runs before its provider's.
  useEffect(() => void (window.firstAnswer = client.token.isAuthenticated()), [client]);

  return <p id="who">{isLoading ? 'Restoring' : (user?.firstName ?? 'Nobody')}</p>;
}

function Guarded() {
  const [renders, setRenders] = useState(0);
  const form = (
    <LoginForm view="login" className="form" hidden={false} onSuccess={hear('login')} onError={hear('refused')} />
  );

  return (
    <>
      <button onClick={() => setRenders(renders + 1)}>Render</button>
      <AuthGuard fallback={form} loadingFallback={<p>Wait</p>} onSuccess={({ member }) => hear('guard')(member.id)}>
        <Roles />
        <AuthGuard requiredRoles={['USER', 'ADMIN']} fallback={<p>Not for you</p>}>
          For admins
        </AuthGuard>
      </AuthGuard>
    </>
  );
}

/** It would throw if it were mounted without a member. */
function Roles() {
  return <p>Roles: {Ailita.useAuthContext().roles.join()}</p>;
}

const OF_A_MEMBER = ['UserDetail', 'UserActions', 'AuditLog'];
const PLAIN = `SignupForm ForgotPasswordForm AdminSetup ProfileForm PasswordForm EmailChangeForm SessionsList TOTPSetup
  Passkeys UsersTable MerchantSettings RolesManager`.split(/\s+/);

function Everything() {
  const { user } = Ailita.useAuth();

  const render = (name, props) => {
    const Component = Ailita[name];

    return <Component key={name} data-testid={name} onSuccess={hear(name)} onError={hear('error')} {...props} />;
  };

  return (
    <>
      <UserButton />
      <Ailita.InstallButton floating onCancel={hear('not now')} onError={hear('error')} />
      <VerifyMfaInline
        data-testid="inline"
        acr="any"
        forceStepUp
        external={false}
        successDelay={0}
        title="Prove it"
        onVerified={hear('inline')}
        onCancel={hear('cancel')}
      >
        <Verifying />
      </VerifyMfaInline>
      <VerifyMfa resource="billing" action="read" onVerified={hear('gate')}>
        {({ status }) => <p>Billing is {status}</p>}
      </VerifyMfa>
      {user && PLAIN.map((name) => render(name))}
      {user && OF_A_MEMBER.map((name) => render(name, { memberId: user.id }))}
    </>
  );
}

function Verifying() {
  const { verify, status } = Ailita.useVerifyMfaContext();

  return <button onClick={verify}>Inline is {status}</button>;
}

function Hooks() {
  const [step, setStep] = useState();

  const hooks = {
    auth: Ailita.useAuth(),
    user: Ailita.useUser(),
    sessions: Ailita.useSessions(),
    merchant: Ailita.useMerchant(),
    roles: Ailita.useRoles(),
    setStep,
  };

  useEffect(() => void (window.hooks = hooks));

  return (
    step && !hooks.auth.user && <ChallengeView step={step} onSuccess={({ member }) => hear('challenge')(member.id)} />
  );
}

const SCENES = { guarded: Guarded, everything: Everything, hooks: Hooks, ...LAYOUT_SCENES };
