import { DAY, MINUTE } from '../../platform/clock.js';

export const ROLES = {
  OWNER: { priority: 5, levels: { create: 1, delete: 2 } },
  AUDITOR: { priority: 10, levels: { update: 2, delete: 0 } },
  EDITOR: { priority: 10, levels: { read: 2, update: 1, delete: 1 } },
  USER: { priority: 1000, levels: { read: 1, update: 0, delete: 2 } },
};

export const ROLE_THAT_NEEDS_A_FACTOR = 'OWNER';
export const MAX_AGE = 2 * MINUTE;

const MEETS = { '2fa': ['totp', 'backup-code', 'passkey'], phr: ['passkey'] };

const has = (proofs, ...methods) => proofs.some(({ method }) => methods.includes(method));
const broken = (rules) => Object.keys(rules).filter((rule) => !rules[rule]);

/**
 * What is true of one member, and what the security model allows because of it. It shares no code with the server.
 * Each `against…` names the rules that would be broken if the server said yes.
 */
export class Model {
  isSuspended = false;
  factors = new Map();
  grants = new Map([['USER', Infinity]]);
  sessions = [];
  flows = [];
  stepUpIds = [];
  /** When the request being judged was sent. Proofs are dated by their reply, so no rule is stricter than the server's clock. */
  now = 0;

  get roles() {
    return [...this.grants].filter(([, until]) => until > this.now).map(([name]) => name);
  }

  levelFor(action) {
    const deciding = this.roles.map((name) => ROLES[name]).filter(({ levels }) => action in levels);
    const highest = Math.min(...deciding.map(({ priority }) => priority));
    const tied = deciding.filter(({ priority }) => priority === highest).map(({ levels }) => levels[action]);

    return [0, 2, 1].find((level) => tied.includes(level)) ?? 0;
  }

  endSessions(except = undefined) {
    this.sessions.filter((session) => session !== except).forEach((session) => (session.hasEnded = true));
  }

  isLive(session) {
    return !this.isSuspended && !session.hasEnded && this.now - session.renewedAt < 7 * DAY;
  }

  againstIdentity({ proofs }) {
    const hasTwo =
      has(proofs, 'passkey') ||
      (has(proofs, 'totp', 'backup-code') && has(proofs, 'password', 'email')) ||
      (this.factors.has('email') && has(proofs, 'email') && has(proofs, 'password'));

    return broken({
      'a suspended member stays out': !this.isSuspended,
      'something was proven': has(proofs, 'password', 'email', 'passkey'),
      'a member with a factor shows two things, and an inbox counts once': this.factors.size === 0 || hasTwo,
    });
  }

  againstSignIn(flow) {
    const meetsPolicy = this.factors.size > 0 || !this.roles.includes(ROLE_THAT_NEEDS_A_FACTOR);

    return [...this.againstIdentity(flow), ...broken({ "a role's policy holds": meetsPolicy })];
  }

  againstClaims({ amr, acr, roles }, { proofs }) {
    const presented = proofs.map(({ method }) => method.replace(/.*password/, 'pwd'));

    return broken({
      'amr names only what was presented': amr.every((method) => presented.includes(method)),
      'acr is earned':
        acr === '1fa' || (acr === 'phr' ? has(proofs, 'passkey') : proofs.some(({ isFactor }) => isFactor)),
      'roles are held': roles.every((role) => this.roles.includes(role.name ?? role)),
    });
  }

  /** The proofs that meet a step-up's request: those made for it, and recent ones unless it forces a prompt. */
  evidenceFor({ session, proofs, request: { acr, forceStepUp } }) {
    const recent = forceStepUp ? [] : session.proofs.filter(({ at }) => this.now - at <= MAX_AGE);

    return [...proofs, ...recent].filter(({ method }) => MEETS[acr === 'phr' ? 'phr' : '2fa'].includes(method));
  }

  againstStepUp(flow) {
    const { action, acr, forceStepUp } = flow.request;
    const level = action ? this.levelFor(action) : 1;
    const needsProof = action && (level === 2 || forceStepUp || acr);

    return broken({
      'the session is alive': this.isLive(flow.session),
      'nothing turns a deny': level > 0,
      'a step-up rests on a strong and recent proof': !needsProof || this.evidenceFor(flow).length > 0,
    });
  }

  againstSpending(id, action) {
    return broken({
      'an id is spent once': !id.isSpent,
      'an id lasts five minutes': this.now - id.at < 5 * MINUTE,
      'an id dies with its session': this.isLive(id.session),
      'an id is for one action': id.action === action,
      'the matrix still allows it': this.levelFor(action) === 1 || (this.levelFor(action) === 2 && id.isVerified),
    });
  }

  againstFactorChange(session) {
    const fresh = session.proofs.filter(({ at }) => this.now - at <= 5 * MINUTE);
    const isFirst = this.factors.size === 0;

    return broken({
      'the session is alive': this.isLive(session),
      'the verification is fresh':
        fresh.some(({ isFactor }) => isFactor) || (isFirst && has(fresh, 'password', 'new-password')),
      'a first factor needs the inbox': !isFirst || has(session.proofs, 'email'),
    });
  }
}
