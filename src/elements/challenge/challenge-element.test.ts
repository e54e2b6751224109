import { expect } from 'chai';
import { focused, PASSWORD, stage, until, words } from '../testing/stage.js';

/** The element alone, answering a flow that the host began without a screen. */
async function stageChallenge(flow = 'login') {
  const page = await stage('<ailita-challenge></ailita-challenge>');
  const { email } = await page.createMember();
  const { payload } = await page.ailita.auth[flow]({ email });
  const code = await page.codeFor(email);

  Object.assign(page.container.firstChild, { step: payload, email });
  await page.input('code');

  return { ...page, email, code, step: payload, wrongCode: code === '111111' ? '222222' : '111111' };
}

test('the code input takes the focus, and submits itself when complete', async () => {
  const page = await stageChallenge();

  expect([focused().autocomplete, focused().inputMode, focused().maxLength]).to.eql(['one-time-code', 'numeric', -1]);

  await page.type({ code: page.code });

  expect((await until(() => page.events[0])).detail.member.email).to.equal(page.email);
});

test('the boxes mirror the digits, a leading zero too', async () => {
  const page = await stageChallenge();

  await page.type({ code: '0a0 7' });
  await until(() => page.all('[part=code-box]').map(words).join() === '0,0,7,,,');
  await page.press('Enter');
  await page.find('#code-error', 'Enter the 6 digits');

  expect(page.events).to.eql([]);
});

test('after a wrong code, typing replaces it', async () => {
  const page = await stageChallenge();

  await page.type({ code: page.wrongCode });
  await page.find('#code-error', 'That code is wrong');

  for (const digit of page.code) {
    await page.press(digit);
  }

  expect((await until(() => page.events[1])).type).to.equal('ailita-success');
});

test('after too many wrong codes the only way on is to start again', async () => {
  const page = await stageChallenge();

  for (let count = 0; count < 5; count += 1) {
    await page.ailita.auth.verifyChallenge({
      challengeId: page.step.challengeId,
      method: 'email',
      code: page.wrongCode,
    });
  }

  await page.type({ code: page.code });
  await page.find('[role=alert]', 'Too many wrong codes');

  expect(page.all('button').map(words)).to.eql(['Start again']);
});

test('resending counts down first, and is then confirmed', async () => {
  const page = await stageChallenge();

  page.container.firstChild.step = { ...page.step, resendIn: 1 };

  expect((await page.find('button', 'Resend in 0:01')).ariaDisabled).to.equal('true');

  await page.click('Resend code');
  await page.find('[role=status]', 'We sent you another code');
  await page.type({ code: await page.codeFor(page.email) });

  expect((await until(() => page.events[0])).type).to.equal('ailita-success');
});

test('a reset goes on to the new password, and tells a password manager whose it is', async () => {
  const page = await stageChallenge('forgotPassword');

  await page.type({ code: page.code });

  expect((await page.input('username')).value).to.equal(page.email);
  expect(focused().autocomplete).to.equal('new-password');

  await page.type({ password: `new-${PASSWORD}` });
  await page.press('Enter');
  await until(() => page.events[0]);

  expect((await page.ailita.auth.login({ email: page.email, password: `new-${PASSWORD}` })).success).to.be.true;
});
