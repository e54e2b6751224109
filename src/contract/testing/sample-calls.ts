/** What a page writes. `TYPES` stands for the file or the package that has the types. */
export const RIGHT_CALLS = `
  import type { GetCurrentMemberFailureReason, Member } from 'TYPES';

  const { payload } = await window.ailita.openLoginModal({ view: 'signup' });
  export const member: Member = payload[0].member;
  export const reason: GetCurrentMemberFailureReason | undefined = (await ailita.token.getCurrentMember()).error;
  export const stop: () => void = ailita.on('TOKEN_REFRESHED', ({ accessToken }) => accessToken.length);

  const login = document.createElement('ailita-login');
  const greet = (event: CustomEvent<{ member: Member }>) => event.detail.member.name;

  login.view = 'signup';
  login.addEventListener('ailita-success', ({ detail }) => detail.member.email, { once: true });
  login.addEventListener('ailita-error', ({ detail }) => detail.code.length);
  login.addEventListener('click', ({ clientX }) => clientX.toFixed());
  login.removeEventListener('ailita-success', greet);
  document.body.append(login);
  document.addEventListener('ailita-verified', ({ detail }) => detail.sid.length);
  export const sid: string | undefined = (await document.querySelector('ailita-verify')?.verify())?.payload[0].sid;
`;

/** Each is one line with one error. */
export const WRONG_CALLS = [
  `ailita.openLoginModal({ view: 'register' });`,
  `ailita.on('SIGNED_IN', () => {});`,
  `window.ailita.member.update({ role: 'ADMIN' });`,
  `document.createElement('ailita-verify').action = 'destroy';`,
  `document.createElement('ailita-guard').requestUpdate();`,
  `document.createElement('ailita-login').addEventListener('ailita-success', ({ detail }) => detail.sid);`,
  `window.addEventListener('ailita-error', ({ detail }) => detail.status);`,
];
