/** What Nodemailer adds to an error. */
export interface SmtpFailure extends Error {
  code?: string;
  command?: string;
  /** The server's whole reply. */
  response?: string;
  responseCode?: number;
}

// An enhanced status code (RFC 3463) is `class.subject.detail`. These patterns are for its last two parts.

/** No such inbox or domain, a bad address, an inbox that has moved, or a domain that takes no email. */
const BAD_RECIPIENT = /^1\.([12346]|10)$/;

/** An inbox that is disabled or full. It is the recipient's only at RCPT: later, Microsoft means the sender's. */
const CLOSED_INBOX = /^2\.[12]$/;

/** No answer from the recipient's domain, or no route to it. Some servers refuse relaying with these. */
const UNREACHABLE = /^4\.[14]$/;

/** "Other", which says no more than having no code does. */
const UNSPECIFIC = /^[012]\.0$/;

/** How a server without SMTPUTF8 refuses an address that needs it: as bad syntax, or as content that it cannot convert. */
const SYNTAX_OR_CONTENT = /^[56]\./;
const NOT_ASCII_WORDING = /utf-?8|ascii|international|local address|illegal address/i;

/** Where there is no telling code, the words by which servers blame the client. Many judge the sender only at RCPT. */
const OPERATOR_WORDING =
  /sender|from address|relay(?! recipient)|rcpthosts|\bauth|log ?in|helo|ehlo|client host|spf|tls|spam|block|blacklist|quota|limit/i;

/**
 * Whether the recipient is at fault, so that this email can never be sent. Any other refusal, such as of the login, the
 * sender or relaying, is the operator's to fix, and the email waits for that.
 */
export function isRecipientRefused(
  { command, response = '', responseCode = 0 }: SmtpFailure,
  { from, to }: { from: string; to: string },
): boolean {
  if (responseCode < 500 || !['MAIL FROM', 'RCPT TO', 'DATA'].includes(command ?? '')) {
    return false;
  }

  const status = /^\d{3}[ -]#?5\.(\d{1,3}\.\d{1,3})\b/.exec(response)?.[1] ?? '0.0';
  const words = response.replace(/\S+@\S+/g, '');
  const blamesOperator = OPERATOR_WORDING.test(words);
  const atRcpt = command === 'RCPT TO';

  if (needsSmtpUtf8(to) && !needsSmtpUtf8(from)) {
    const isBadSyntax = atRcpt && !blamesOperator && (SYNTAX_OR_CONTENT.test(status) || responseCode <= 501);

    if (status === '6.7' || NOT_ASCII_WORDING.test(words) || isBadSyntax) {
      return true;
    }
  }

  if (UNSPECIFIC.test(status)) {
    return atRcpt && !blamesOperator && (responseCode >= 550 || responseCode === 501);
  }

  if (UNREACHABLE.test(status)) {
    return atRcpt && !blamesOperator;
  }

  const isAboutInbox = CLOSED_INBOX.test(status) ? atRcpt : BAD_RECIPIENT.test(status) && command !== 'MAIL FROM';

  // Some servers use a recipient's code for the sender.
  return isAboutInbox && !/sender/i.test(words);
}

/** A domain is sent in ASCII in any case. */
export function needsSmtpUtf8(address: string): boolean {
  return /\P{ASCII}.*@/u.test(address);
}
