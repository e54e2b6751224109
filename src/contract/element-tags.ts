import type { InvitationReport } from './administration.js';
import type {
  AilitaAuditLogElement,
  AilitaChallengeElement,
  AilitaElement,
  AilitaEmailRestoreElement,
  AilitaGuardElement,
  AilitaInstallElement,
  AilitaLinkElement,
  AilitaLoginElement,
  AilitaOneMemberElement,
  AilitaUserButtonElement,
  AilitaVerifyElement,
  AilitaWorkspaceElement,
} from './elements.js';
import type { ImportReport } from './import.js';
import type { Member } from './member.js';
import type { PwaKit } from './pwa.js';

/** The tags that a page may write. An element has its methods once `customElements.whenDefined` has resolved. */
export interface AilitaTagNameMap {
  'ailita-guard': AilitaGuardElement;
  'ailita-user-button': AilitaUserButtonElement;
  'ailita-install': AilitaInstallElement;
  'ailita-verify': AilitaVerifyElement;

  'ailita-login': AilitaLoginElement;
  'ailita-signup': AilitaLoginElement;
  'ailita-forgot-password': AilitaLoginElement;
  'ailita-admin-setup': AilitaLinkElement;
  'ailita-invitation': AilitaLinkElement;
  'ailita-email-restore': AilitaEmailRestoreElement;
  'ailita-challenge': AilitaChallengeElement;

  'ailita-console': AilitaWorkspaceElement;
  'ailita-profile': AilitaElement<Member>;
  'ailita-email-change': AilitaElement<Member>;
  'ailita-password': AilitaElement;
  'ailita-factors': AilitaElement;
  'ailita-passkeys': AilitaElement;
  'ailita-totp-setup': AilitaElement;
  'ailita-trusted-browsers': AilitaElement;
  'ailita-sessions': AilitaElement;
  'ailita-personal-tokens': AilitaElement;
  'ailita-data-export': AilitaElement;
  'ailita-delete-account': AilitaElement;

  'ailita-admin': AilitaWorkspaceElement;
  'ailita-overview': AilitaElement;
  'ailita-users': AilitaElement;
  'ailita-user-detail': AilitaOneMemberElement;
  'ailita-user-roles': AilitaOneMemberElement;
  'ailita-user-actions': AilitaOneMemberElement;
  'ailita-invite': AilitaElement<InvitationReport>;
  'ailita-member-import': AilitaElement<ImportReport>;
  'ailita-member-export': AilitaElement;
  'ailita-roles': AilitaElement;
  'ailita-resources': AilitaElement;
  'ailita-merchant-settings': AilitaElement;
  'ailita-merchant-pwa': AilitaElement<PwaKit>;
  'ailita-api-keys': AilitaElement;
  'ailita-webhooks': AilitaElement;
  'ailita-audit-log': AilitaAuditLogElement;
}
