import { expect } from 'chai';
import { focused, PASSWORD, stage, until, words } from '../testing/stage.js';

const LOGIN = '<ailita-login></ailita-login>';

const describeInputs = (page) =>
  page.all('input').map((input) => [words(input.labels[0]), input.type, input.autocomplete]);

test('email and password share one real form in one open shadow root', async () => {
  const page = await stage(LOGIN);
  const [email, password] = [await page.input('email'), await page.input('password')];

  expect(describeInputs(page)).to.eql([
    ['Email', 'email', 'username webauthn'],
    ['Password', 'password', 'current-password'],
  ]);
  expect(email.form).to.be.instanceOf(HTMLFormElement).and.equal(password.form);
  expect(email.getRootNode()).to.equal(page.container.firstChild.shadowRoot);
  expect(getComputedStyle(email).fontSize).to.equal('16px');
  expect(email.offsetHeight).to.equal(44);
});

test('in a page it does not take the focus, and Enter signs in', async () => {
  const page = await stage(LOGIN);
  const { email, id } = await page.createMember();

  await page.input('email');

  expect(focused()).to.equal(document.body);

  await page.type({ email, password: PASSWORD });
  await page.press('Enter');
  await page.find('h2', 'You are signed in');

  expect(page.events.map(({ type, detail }) => [type, detail.member.id])).to.eql([['ailita-success', id]]);
});

test('an error stands beside its field, is announced, and typed text survives it', async () => {
  const page = await stage(LOGIN);

  await page.click('Sign in');
  await page.find('#email-error[role=alert]', 'Enter your email address');

  expect(focused().name).to.equal('email');

  await page.type({ email: 'pat@example.com', password: 'wrong-Pass-1' });
  await page.press('Enter');
  await page.find('#password-error[role=alert]', 'That email or password is not right');

  expect(page.all('input').map(({ value, ariaInvalid }) => [value, ariaInvalid])).to.eql([
    ['pat@example.com', null],
    ['wrong-Pass-1', 'true'],
  ]);
  expect(page.events.map(({ type, detail }) => [type, detail.code])).to.eql([['ailita-error', 'invalid_credentials']]);
});

test('a lock-out counts down', async () => {
  const page = await stage(LOGIN);

  for (let count = 0; count < 5; count += 1) {
    await page.ailita.auth.login({ email: 'pat@example.com', password: 'wrong-Pass-1' });
  }

  await page.type({ email: 'pat@example.com', password: PASSWORD });
  await page.press('Enter');

  const timer = await page.find('[role=timer]');
  const first = words(timer);

  expect(first).to.match(/^Try again in 0:\d\d\.$/);
  expect(await until(() => words(timer) !== first && words(timer))).to.match(/^Try again in 0:\d\d\.$/);
});

test('the password can be shown and hidden again', async () => {
  const page = await stage(LOGIN);

  await page.type({ password: PASSWORD });
  (await page.find('[aria-label="Show password"]')).click();

  expect((await page.find('input[name=password][type=text]')).value).to.equal(PASSWORD);

  (await page.find('[aria-label="Hide password"]')).click();

  expect((await page.find('input[type=password]')).value).to.equal(PASSWORD);
});

test('sign-up shows the rules for a password before they are broken, and ticks them off', async () => {
  const page = await stage('<ailita-signup></ailita-signup>');

  await page.input('password');

  expect(page.all('.rules li').map(words)).to.eql(['8 or more characters', 'A letter and a digit']);
  expect(describeInputs(page).map(([, , autocomplete]) => autocomplete)).to.eql([
    'given-name',
    'family-name',
    'username',
    'new-password',
  ]);

  await page.type({ firstName: 'Pat', email: 'pat@example.com', password: 'password1' });
  await until(() => page.all('.rules .met').length === 2);
  await page.press('Enter');
  await page.find('#password-error', 'too common');
});

test('the email address follows from screen to screen, and the password does not', async () => {
  const page = await stage(LOGIN);

  await page.type({ email: 'pat@example.com', password: PASSWORD });
  await page.click('Sign up');
  await page.find('h2', 'Create your account');

  expect(page.all('input').map(({ value }) => value)).to.eql(['', '', 'pat@example.com', '']);
  expect(focused().name).to.equal('firstName');
});

test('going back from the code finds the form as it was typed', async () => {
  const page = await stage('<ailita-signup></ailita-signup>');

  await page.type({ firstName: 'Pat', lastName: 'Doe', email: 'typo@example.com', password: PASSWORD });
  await page.press('Enter');
  await page.click('Go back');
  await page.input('firstName');

  expect(page.all('input').map(({ value }) => value)).to.eql(['Pat', 'Doe', 'typo@example.com', PASSWORD]);
});

test("the screens follow the tenant's modes", async () => {
  const passwordOnly = await stage('<ailita-signup></ailita-signup>', {
    loginMode: 'PASSWORD',
    signupMode: 'INVITATION_ONLY',
  });

  await passwordOnly.find('h2', 'Sign in to Acme');

  expect(passwordOnly.text())
    .to.contain('Forgot password?')
    .and.not.match(/Sign up|Email me a code/);

  const codeOnly = await stage('<ailita-forgot-password></ailita-forgot-password>', { loginMode: 'OTP_EMAIL' });

  await codeOnly.find('button[type=submit]', 'Email me a code');

  expect(codeOnly.all('input').map(({ name }) => name)).to.eql(['email']);
});

test("the tenant's name is shown as text", async () => {
  const page = await stage(LOGIN, { name: '<img src=x onerror=alert(1)>' });

  await page.find('h2', 'Sign in to <img src=x onerror=alert(1)>');

  expect(page.all('img')).to.eql([]);
});
