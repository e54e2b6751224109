import { html, type TemplateResult } from 'lit';
import { attempt } from '../../../client/attempt.js';
import type { Enrolment } from '../../../contract/factors.js';
import type { Member, Session } from '../../../contract/member.js';
import type { FormValues } from '../../kit/action.js';
import { PARTS } from '../../kit/controls-element.js';
import { textArea } from '../../kit/controls.js';
import { row } from '../../kit/list.js';
import { LAPTOP, SHIELD } from '../../kit/more-icons.js';
import { relativeTime } from '../../kit/relative-time.js';
import { translate } from '../../kit/translate.js';
import { facts, input, list, statusBadge } from '../pieces.js';
import { shown } from '../shown-name.js';
import { OneMemberElement } from './one-member-element.js';
import { msg } from '../../kit/texts.js';

/**
 * One member: profile, metadata, roles, factors, devices and recent activity, and what can be done with them.
 *
 * @fires ailita-success - Something was changed.
 * @fires ailita-error - A call failed.
 */
export class UserDetailElement extends OneMemberElement {
  readonly #factors = this.queryMember<Enrolment[]>('/factors');
  readonly #devices = this.queryMember<Session[]>('/sessions');

  protected renderFor(): unknown {
    return this.subject.render((member) => {
      const mayEdit = this.may('update', 'members') && this.outranks(member) && !this.open;

      const profile = this.renderSection({
        title: shown(member.name) || member.email,
        aside: mayEdit ? this.opener('edit', msg('Edit'), 'secondary') : undefined,
        body: this.open ? this.#renderForm(member) : this.#renderProfile(member),
      });

      const activity = html`<ailita-audit-log compact member-id=${member.id} exportparts=${PARTS}></ailita-audit-log>`;

      return html`
        <div class="parts">
          ${profile}
          <ailita-user-roles member-id=${member.id} exportparts=${PARTS}></ailita-user-roles>
          ${member.status === 'INVITED' ? undefined : [this.#renderFactors(), this.#renderDevices()]}
          ${this.outranks(member) ? html`<ailita-user-actions member-id=${member.id} exportparts=${PARTS}></ailita-user-actions>` : undefined}
          ${this.may('read', 'audit') ? activity : undefined}
        </div>
      `;
    });
  }

  #renderProfile(member: Member): TemplateResult {
    const { email, emailStatus, status, phone, id, createdAt, lastLoginAt, metadata } = member;
    const password = member.mustChangePassword ? msg('Must be changed') : msg('Set');

    return html`
      ${facts([
        [emailStatus === 'VERIFIED' ? msg('Email') : msg('Email, not verified yet'), email],
        [msg('Status'), statusBadge(status)],
        [msg('Password'), member.hasPassword ? password : msg('None')],
        [msg('Phone'), phone],
        [status === 'INVITED' ? msg('Invited') : msg('Joined'), relativeTime(this.client, createdAt)],
        [msg('Last sign-in'), lastLoginAt ? relativeTime(this.client, lastLoginAt) : msg('Never')],
        [msg('Id'), html`<code>${id}</code>`],
        [msg('External id'), member.externalId && html`<code>${member.externalId}</code>`],
      ])}
      ${
        Object.keys(metadata).length > 0
          ? html`<h4>${msg('Metadata')}</h4>
              <pre>${JSON.stringify(metadata, null, 2)}</pre>`
          : undefined
      }
    `;
  }

  #renderForm({ firstName, lastName, phone, metadata }: Member): TemplateResult {
    const errors = this.action.fieldErrors;
    const metadataText = JSON.stringify(metadata, null, 2);

    const submit = (value: FormValues) => {
      const typed = attempt((): unknown => JSON.parse(value('metadata').trim() || '{}'));
      const isObject = typed instanceof Object && !Array.isArray(typed);

      // Untouched metadata is not sent, so that what a back end wrote meanwhile stays.
      const changes = {
        firstName: value('firstName'),
        lastName: value('lastName'),
        phone: value('phone'),
        metadata: value('metadata') === metadataText ? undefined : typed,
      };

      return (
        this.action.check({
          metadata: isObject ? undefined : msg('Enter a JSON object, such as { "plan": "pro" }.'),
        }) && this.save(() => this.administer('PATCH', this.memberPath, changes), msg('The profile is saved.'))
      );
    };

    return this.action.form(
      submit,
      html`
        <div class="fields">
          ${input({ name: 'firstName', label: msg('First name'), value: firstName, error: errors.firstName })}
          ${input({ name: 'lastName', label: msg('Last name'), value: lastName, error: errors.lastName })}
          ${input({ name: 'phone', type: 'tel', label: msg('Phone'), value: phone ?? '', error: errors.phone })}
        </div>
        ${textArea({
          name: 'metadata',
          label: msg('Metadata'),
          value: metadataText,
          hint: msg('JSON. The member can read it, but not change it.'),
          error: errors.metadata,
        })}
        ${this.renderButtons(msg('Save'))}
      `,
    );
  }

  #renderFactors(): TemplateResult {
    const draw = ({ label, name, createdAt, lastUsedAt }: Enrolment) =>
      row({
        icon: SHIELD,
        title: translate(this.client, label),
        details: [
          name && shown(name),
          html`${msg('Added')} ${relativeTime(this.client, createdAt)}`,
          lastUsedAt && html`${msg('Used')} ${relativeTime(this.client, lastUsedAt)}`,
        ],
      });

    return part(
      msg('Second factors'),
      this.#factors.render((factors) => list(factors.map(draw), msg('They have no second factor.'))),
    );
  }

  #renderDevices(): TemplateResult {
    const draw = ({ deviceName, lastIp, lastSeenAt }: Session) =>
      row({
        icon: LAPTOP,
        title: deviceName ?? msg('Unknown device'),
        details: [lastIp, relativeTime(this.client, lastSeenAt)],
      });

    return part(
      msg('Devices'),
      this.#devices.render((devices) => list(devices.map(draw), msg('They are not signed in anywhere.'))),
    );
  }
}

function part(title: string, body: unknown): TemplateResult {
  return html`<section class="stack" part="section">
    <h3 part="title">${title}</h3>
    ${body}
  </section>`;
}
