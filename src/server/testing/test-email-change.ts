/** The secret of the latest restore link that this email address was sent. */
export async function restoreTokenFor(server, email) {
  const tokens = (await server.emailsTo(email)).flatMap(({ text }) => /#ailita-restore=(\S+)/.exec(text)?.[1] ?? []);

  return tokens.at(-1);
}

/** Changes the email address of a signed-in member, and gives the secret of the latest restore link to the old one. */
export async function changeEmail(device, newEmail) {
  const { tenant } = device;
  const { email } = (await device.request('GET', '/users/me')).body;
  const reply = await tenant.enterCode(await device.request('POST', '/users/me/email-change', { newEmail }), newEmail);

  if (reply.status !== 200) {
    throw new Error(reply.body.message);
  }

  device.member = reply.body.member;

  return restoreTokenFor(tenant.server, email);
}
