import { HOW_TO_ENCODE } from '../../platform/config/url-credentials.js';
import { isRecipientRefused, needsSmtpUtf8, type SmtpFailure } from './smtp-refusal.js';

const SCHEMES = 'Use smtps:// for port 465, and smtp:// for 587 and 25.';

/** What the operator can do about a failure. */
export function adviceOnSmtp(failure: SmtpFailure, envelope: { from: string; to: string }): string {
  const { code, command = '', message, response = '', responseCode = 0 } = failure;

  if (isRecipientRefused(failure, envelope)) {
    return needsSmtpUtf8(envelope.to)
      ? 'The server refused the recipient. An address with such letters needs a server that supports SMTPUTF8.'
      : 'The server refused the recipient. Check that address.';
  }

  if (code === 'EAUTH' && responseCode >= 500) {
    return `The server refused the user name or the password in AILITA_SMTP_URL. ${HOW_TO_ENCODE}`;
  }

  if (/^(EHLO|HELO)$/.test(command) || /\b(ehlo|helo)\b/i.test(response)) {
    return 'The server refused the greeting, which is the host of AILITA_URL. To give another, add ?name=HOST to AILITA_SMTP_URL.';
  }

  if (responseCode >= 400 && responseCode < 500) {
    return 'The server cannot take the email for now. A running ailita tries again by itself.';
  }

  if (responseCode === 530 || code === 'EAUTH') {
    return 'The server wants a login or TLS. Set AILITA_SMTP_URL to smtps://USER:PASSWORD@HOST, or to smtp://USER:PASSWORD@HOST:587.';
  }

  if (code === 'EENVELOPE' || code === 'EMESSAGE') {
    return (
      `The server will not send this from ${envelope.from}. Check that the account in AILITA_SMTP_URL may send as ` +
      'AILITA_MAIL_FROM, and that your provider has verified that domain.'
    );
  }

  return adviceOnConnection(code, message);
}

function adviceOnConnection(code: string | undefined, message: string): string {
  if (/certificate|altnames/i.test(message)) {
    return "The server's certificate was not accepted. Use a host name that it lists. If it is from a private CA, name that CA's file in NODE_EXTRA_CA_CERTS.";
  }

  if (code === 'ETLS' || /SSL routines|wrong version number|greeting never received/i.test(message)) {
    return `ailita and the server may not agree on when TLS begins. ${SCHEMES}`;
  }

  if (code === 'EDNS') {
    return 'The host in AILITA_SMTP_URL was not found. Check its spelling.';
  }

  return `Check the host and the port in AILITA_SMTP_URL, and that no firewall blocks them: many clouds block port 25. ${SCHEMES}`;
}
