import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/** Greets at once. The library first waits 100 ms on every connection, to catch spammers who talk too early. */
class PromptSmtpServer extends SMTPServer {
  connect(socket, options) {
    super.connect(socket, options);

    const connection = [...this.connections].at(-1);

    connection.connectionReady();
    connection.connectionReady = () => {};
  }
}

/**
 * A real SMTP server on loopback. Set `refusal` to an SMTP status or a whole reply, and it answers `refusedCommand` with
 * that. Set `stall` to a function, and it waits for that before it takes each message. A login must have its `password`.
 */
export async function startSmtpServer() {
  const smtpServer = {
    url: '',
    messages: [],
    refusal: undefined,
    refusedCommand: 'RCPT',
    refused: 0,
    stall: undefined,
    password: undefined,
    close: undefined,
  };

  function refusalOf(command) {
    if (!smtpServer.refusal || smtpServer.refusedCommand !== command) {
      return undefined;
    }

    const reply = String(smtpServer.refusal);

    smtpServer.refused += 1;

    return Object.assign(new Error(reply.slice(4) || 'Refused'), { responseCode: Number.parseInt(reply) });
  }

  const smtp = new PromptSmtpServer({
    authOptional: true,
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,

    onAuth: ({ username, password }, _session, callback) =>
      callback(undefined, password === smtpServer.password ? { user: username } : {}),
    onMailFrom: (_address, _session, callback) => callback(refusalOf('MAIL')),
    onRcptTo: (_address, _session, callback) => callback(refusalOf('RCPT')),

    async onData(stream, session, callback) {
      const message = await simpleParser(stream).catch(() => undefined);

      if (!message) {
        return callback(new Error('The sender hung up in the middle of the message.'));
      }

      const refusal = refusalOf('DATA');

      if (refusal) {
        return callback(refusal);
      }

      await smtpServer.stall?.();
      smtpServer.messages.push({
        ...message,
        greeting: session.hostNameAppearsAs,
        recipients: session.envelope.rcptTo.map(({ address }) => address),
      });
      callback();
    },
  });

  // A sender that is killed resets its connection.
  smtp.on('error', () => {});
  await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));

  smtpServer.url = `smtp://127.0.0.1:${smtp.server.address().port}`;
  smtpServer.close = () => new Promise((resolve) => smtp.close(resolve));

  return smtpServer;
}
