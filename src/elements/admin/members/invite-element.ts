import { html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import type { InvitationReport } from '../../../contract/administration.js';
import type { Role } from '../../../contract/member.js';
import type { FormValues } from '../../kit/action.js';
import { button } from '../../kit/button.js';
import { select, textArea, type Choice } from '../../kit/controls.js';
import { notice } from '../../kit/notice.js';
import { AdminElement } from '../admin-element.js';
import { msg, str } from '../../kit/texts.js';
import { shown } from '../shown-name.js';

/**
 * Invites one person or many by email, with a role.
 *
 * @fires ailita-success - Someone was invited. `detail` has `invited` and `errors`.
 * @fires ailita-error - A call failed.
 */
export class InviteElement extends AdminElement {
  @state() private refused: InvitationReport['errors'] = [];

  readonly #roles = this.query<Role[]>(() => '/roles');

  protected override forgetMember(): void {
    super.forgetMember();
    this.refused = [];
  }

  protected renderFor(): TemplateResult {
    const { action } = this;
    const choices = this.#roles.value
      ?.filter(({ priority }) => priority >= this.rank)
      .map(({ name }): Choice => [name, shown(name)]);

    const form = action.form(
      (value) => this.#invite(value),
      html`
        ${this.refused.map(({ email, message }) => notice('problem', `${email}: ${message}`))}
        ${textArea({
          name: 'emails',
          label: msg('Email addresses'),
          hint: msg('Up to 200, one a line or with commas between.'),
          error: action.fieldErrors.emails,
        })}
        <div class="fields">${choices && select({ name: 'role', label: msg('Role'), choices, value: 'USER' })}</div>
        <div class="buttons">${button({ label: msg('Send invitations'), busy: Boolean(action.busy) })}</div>
      `,
    );

    return this.renderSection({
      title: msg('Invite people'),
      description: msg('Each gets a link that works once, for 7 days.'),
      body: form,
    });
  }

  #invite(value: FormValues): unknown {
    const body = { emails: emailsIn(value('emails')), role: value('role') || undefined };

    this.show(undefined);
    this.refused = [];

    return (
      this.action.check({ emails: body.emails.length > 0 ? undefined : msg('Enter at least one address.') }) &&
      this.action.run(
        'invite',
        () => this.administer<InvitationReport>('POST', '/invitations', body),
        (report) => this.#report(report),
      )
    );
  }

  /** What was refused stays in the field, to be corrected. */
  #report(report: InvitationReport): void {
    const count = report.invited.length;

    this.refused = report.errors;
    Object.assign(this.renderRoot.querySelector('textarea') ?? {}, {
      value: report.errors.map(({ email }) => email).join('\n'),
    });

    if (count > 0) {
      this.confirm(
        count === 1 ? msg('One invitation is on its way.') : msg(str`${count} invitations are on their way.`),
        report,
      );
    }
  }
}

/** Takes a list as email programs copy it too: `"Doe, Pat" <pat@example.com>; …`. */
function emailsIn(text: string): string[] {
  return text
    .replace(/"[^"\n]*"\s*(?=<)/g, '')
    .split(/[\n,;]/)
    .flatMap((entry) => /<([^>]*)>/.exec(entry)?.[1] ?? entry.split(/\s+/))
    .filter(Boolean);
}
