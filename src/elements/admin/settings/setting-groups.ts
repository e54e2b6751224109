import type { Client } from '../../../client/client.js';
import type { FactorDescription } from '../../../contract/administration.js';
import type { Role } from '../../../contract/member.js';
import type { TenantSettings } from '../../../contract/tenant.js';
import type { Choice } from '../../kit/controls.js';
import { translate } from '../../kit/translate.js';
import { shown } from '../shown-name.js';
import type { Setting } from './setting-control.js';
import { msg, str } from '../../kit/texts.js';

/** The settings that one Save stores together. Each inner list is a block, with a heading if it has a title. */
export interface SettingGroup {
  title: string;
  description: string;
  blocks: { title?: string; settings: Setting[] }[];
  /** Whether only an admin may change it. */
  isForAdmins?: boolean;
  hasPreview?: boolean;
}

type Name = Exclude<keyof TenantSettings, 'factors' | 'roleMfaPolicies'> | 'name';

export function settingGroups(client: Client, factors: FactorDescription[], roles: Role[]): SettingGroup[] {
  const all = plainSettings();
  const block = (...names: Name[]) => ({ settings: names.map((name) => ({ ...all[name], path: [name] })) });

  const byRole = roles.map(({ name }): Setting => ({
    path: ['roleMfaPolicies', name],
    label: shown(name),
    type: 'optional-text',
    choices: [['', msg('The same as everyone')], ...policies()],
  }));

  return [
    {
      title: msg('Brand'),
      description: msg('Shown in every modal and mail.'),
      blocks: [block('name'), block('primaryColor', 'secondaryColor'), block('logoUrl')],
      hasPreview: true,
    },
    {
      title: msg('Your site'),
      description: msg('Who may join, and where the script may run.'),
      isForAdmins: true,
      blocks: [block('signupMode', 'appUrl'), block('allowedOrigins'), block('allowAnonymousAudit')],
    },
    {
      title: msg('Signing in'),
      description: msg('What members are asked for.'),
      isForAdmins: true,
      blocks: [
        block('loginMode', 'mfaPolicy'),
        block('trustBrowserDays', 'newFactorDelay', 'mfaTimeout'),
        block('mfaSkipRanges'),
        block('totpAllowed', 'allowUserDisableTotp'),
        { title: msg('A stricter second-factor policy for a role'), settings: byRole },
      ],
    },
    {
      title: msg('Second factors'),
      description: msg('Which ones members can use. Switching one off stops it for those who have it too.'),
      isForAdmins: true,
      blocks: factors.flatMap((factor) => factorBlocks(client, factor)),
    },
    {
      title: msg('Access tokens'),
      description: msg('What your back end receives.'),
      isForAdmins: true,
      blocks: [block('accessTokenTtl', 'audience')],
    },
  ];
}

/** Typed by the tenant's settings, so that a new one cannot be left without a control. */
function plainSettings(): Record<Name, Omit<Setting, 'path'>> {
  const loginModes: Choice[] = [
    ['PASSWORD_OR_OTP_EMAIL', msg('Password or mailed code')],
    ['PASSWORD', msg('Password')],
    ['OTP_EMAIL', msg('Mailed code')],
  ];
  const signupModes: Choice[] = [
    ['OPEN', msg('Anyone')],
    ['INVITATION_ONLY', msg('Only those who are invited')],
  ];

  return {
    name: { type: 'text', label: msg('Name') },
    logoUrl: { type: 'optional-text', label: msg('Logo URL') },
    primaryColor: { type: 'color', label: msg('Primary colour') },
    secondaryColor: { type: 'color', label: msg('Secondary colour') },
    signupMode: { type: 'text', label: msg('Who may sign up'), choices: signupModes },
    appUrl: {
      type: 'optional-text',
      label: msg('Page that mailed links open'),
      hint: msg('It needs the script tag. Empty for the hosted page.'),
    },
    allowedOrigins: {
      type: 'list',
      label: msg('Allowed origins'),
      hint: msg('One a line, such as https://example.com'),
    },
    allowAnonymousAudit: { type: 'boolean', label: msg('Signed-out visitors may write to the audit log') },
    loginMode: { type: 'text', label: msg('Sign in with'), choices: loginModes },
    mfaPolicy: { type: 'text', label: msg('Second factor'), choices: policies() },
    trustBrowserDays: { type: 'number', label: msg('Days to trust a browser'), hint: msg('0 switches it off.') },
    newFactorDelay: { type: 'number', label: msg('Seconds until a new factor counts'), hint: msg('For step-up only.') },
    mfaTimeout: { type: 'number', label: msg('Seconds for the second step') },
    mfaSkipRanges: {
      type: 'list',
      label: msg('Networks that skip the second step'),
      hint: msg('One address or range a line, such as 192.0.2.0/24'),
    },
    totpAllowed: { type: 'boolean', label: msg('Authenticator apps are allowed') },
    allowUserDisableTotp: { type: 'boolean', label: msg('Members may remove their app') },
    accessTokenTtl: { type: 'number', label: msg('Lifetime in seconds'), hint: msg('From 30 to 3600.') },
    audience: { type: 'optional-text', label: msg('Audience'), hint: msg('The aud claim. Empty for none.') },
  };
}

function policies(): Choice[] {
  return [
    ['OFF', msg('Off')],
    ['OPTIONAL', msg('Optional')],
    ['REQUIRED', msg('Required')],
    ['PASSKEY_ONLY', msg('Passkey required')],
  ];
}

/** A backup cannot be switched off, so it shows only if it has settings of its own. */
function factorBlocks(client: Client, { id, label, kind, fields }: FactorDescription): SettingGroup['blocks'] {
  const title = translate(client, label);
  const enabled: Setting = { path: ['factors', id, 'enabled'], type: 'boolean', label: msg(str`Offer “${title}”`) };

  const own = fields.map((field): Setting => ({
    path: ['factors', id, field.name],
    type: field.type,
    label: translate(client, field.label),
    hint: field.hint && translate(client, field.hint),
    choices: field.choices?.map((choice) => [String(choice), String(choice)]),
  }));

  return kind === 'primary' ? [{ title, settings: [enabled] }, { settings: own }] : [{ title, settings: own }];
}
