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
 * A real SMTP server on loopback. Set `refusal` to an SMTP status, and it turns recipients away with that. Set `stall` to a
 * function, and it waits for that before it takes each message.
 */
export async function startSmtpServer() {
  const smtpServer = { url: '', messages: [], refusal: undefined, refused: 0, stall: undefined, close: undefined };

  const smtp = new PromptSmtpServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,

    onRcptTo(_address, _session, callback) {
      smtpServer.refused += smtpServer.refusal ? 1 : 0;
      callback(smtpServer.refusal && Object.assign(new Error('Refused'), { responseCode: smtpServer.refusal }));
    },

    async onData(stream, session, callback) {
      const message = await simpleParser(stream).catch(() => undefined);

      if (!message) {
        return callback(new Error('The sender hung up in the middle of the message.'));
      }

      await smtpServer.stall?.();
      smtpServer.messages.push({ ...message, recipients: session.envelope.rcptTo.map(({ address }) => address) });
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
