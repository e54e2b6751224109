import { ProfileForm, useAuth, useSessions, VerifyMfaInline } from 'ailita/react';

export function Account() {
  const { user } = useAuth();

  return (
    <>
      <h1>Hello, {user?.firstName}</h1>
      <p>You are signed in as {user?.email}.</p>
      <div className="cards">
        <Devices />
        <Secret />
        <section className="wide">
          <h2>A ready-made form</h2>
          <p>The greeting follows what you save here.</p>
          <ProfileForm />
        </section>
      </div>
    </>
  );
}

function Devices() {
  const { sessions, isLoading, error, revokeAll } = useSessions();

  // The failure shows through `error`.
  const signOutOthers = () => revokeAll().catch(() => undefined);

  return (
    <section>
      <h2>Your own screen, from a hook</h2>
      <p>The devices on which you are signed in.</p>
      <ul>
        {sessions.map(({ id, deviceName, current }) => (
          <li key={id}>
            {deviceName ?? 'Unknown device'} {current && <small>This device</small>}
          </li>
        ))}
      </ul>
      {error && <p role="alert">{error}</p>}
      <button disabled={isLoading || sessions.length < 2} onClick={signOutOthers}>
        Sign out the others
      </button>
    </section>
  );
}

function Secret() {
  return (
    <section>
      <h2>A step-up in place</h2>
      <p>Prove that it is you before something sensitive.</p>
      <VerifyMfaInline acr="any" forceStepUp>
        {({ isVerified, verify }) =>
          isVerified ? <output>Pretend balance: $1,280.40</output> : <button onClick={verify}>Show my balance</button>
        }
      </VerifyMfaInline>
    </section>
  );
}
