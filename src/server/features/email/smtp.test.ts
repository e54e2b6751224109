import { expect, MINUTE, test } from '../../testing/fixtures.js';

const ASCII = 'pat@example.com';
const INTERNATIONAL = 'zoë@example.com';

/** The recipient, the command that is refused, and the reply. */
const OPERATORS_FAULT = [
  [ASCII, 'RCPT', '553 5.7.1 <auth@example.com>: Sender address rejected: not owned by user'],
  [ASCII, 'RCPT', '554 5.7.1 <pat@example.com>: Recipient address rejected: Access denied'],
  [ASCII, 'RCPT', '550 5.1.0 <auth@example.com>: Sender address rejected: User unknown'],
  [ASCII, 'RCPT', '550 5.1.8 Domain not found'],
  [ASCII, 'RCPT', '550 5.4.5 Daily user sending limit exceeded'],
  [ASCII, 'RCPT', '550 5.4.1 Relay Access Denied'],
  [ASCII, 'RCPT', '552 5.2.2 Sender is over quota'],
  [ASCII, 'RCPT', '550 relay not permitted'],
  [ASCII, 'RCPT', '450 4.1.1 Try later'],
  [ASCII, 'MAIL', '550 5.1.1 Unknown user'],
  [ASCII, 'DATA', '554 5.2.2 mailbox full; STOREDRV.Submission.Exception'],
  [INTERNATIONAL, 'RCPT', '553 5.7.1 Sender rejected'],
  [INTERNATIONAL, 'RCPT', '504 5.5.2 <localhost>: Helo command rejected: need fully-qualified hostname'],
];

const RECIPIENTS_FAULT = [
  [ASCII, 'RCPT', '550 5.1.1 <pat@example.com>: Recipient address rejected: User unknown in relay recipient table'],
  [ASCII, 'RCPT', '501 5.1.3 Bad recipient address syntax'],
  [ASCII, 'RCPT', '556 5.1.10 Domain does not accept mail'],
  [ASCII, 'RCPT', '550 5.2.1 The account is disabled'],
  [ASCII, 'RCPT', '550 5.2.1 Mailbox is blocked'],
  [ASCII, 'RCPT', '552 5.2.2 Mailbox is over quota'],
  [ASCII, 'RCPT', '550 <sender@example.com> is unknown here'],
  [ASCII, 'DATA', '550 5.1.1 No such user'],
  [INTERNATIONAL, 'RCPT', '500 5.5.2 Syntax error'],
  [INTERNATIONAL, 'RCPT', '501 Invalid RCPT TO address provided'],
  [INTERNATIONAL, 'MAIL', '550 5.6.7 Not supported'],
  [INTERNATIONAL, 'DATA', '554 5.6.7 SMTPUTF8 is required, but was not offered'],
];

test.for([
  ["the operator's fault waits until it is fixed", OPERATORS_FAULT, 1],
  ["the recipient's fault is given up", RECIPIENTS_FAULT, 0],
])('an email that is refused by %s', async ([, refusals, delivered], { tenant, server }) => {
  for (const [email, refusedCommand, refusal] of refusals) {
    Object.assign(server.smtp, { refusedCommand, refusal, refused: 0, messages: [] });
    await tenant.signUp(email, { password: undefined });
    await server.running.runBackgroundWork();

    expect(server.smtp.refused, refusal).toBe(1);

    server.smtp.refusal = undefined;
    server.clock.advance(MINUTE);

    expect(await server.emailsTo(email), refusal).toHaveLength(delivered);
  }
});

test.for([
  ['https://auth.example.com:8443', '', 'auth.example.com'],
  ['http://127.0.0.2', '', '[127.0.0.2]'],
  ['http://[::1]', '', '[ipv6:::1]'],
  ['https://auth.example.com', '?name=mail.example.com', 'mail.example.com'],
])('at %s%s, the greeting is %s', async ([url, query, greeting], { tenant, server }) => {
  server.smtp.refusal = 451;
  await tenant.signUp(ASCII, { password: undefined });
  await server.running.runBackgroundWork();
  await server.restart({ AILITA_URL: url, AILITA_SMTP_URL: server.smtp.url + query });

  server.smtp.refusal = undefined;
  server.clock.advance(MINUTE);

  expect(await server.emailsTo(ASCII)).toMatchObject([{ greeting }]);
});
