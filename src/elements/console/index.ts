import '../challenge/index.js';
import '../factors/console-parts.js';
import { define } from '../kit/define.js';
import { DataExportElement, DeleteAccountElement } from './account-element.js';
import { ConsoleElement } from './console-element.js';
import { EmailChangeElement } from './email-change-element.js';
import { EmailRestoreElement } from './email-restore-element.js';
import { FactorsElement } from './factors-element.js';
import { PasswordElement } from './password-element.js';
import { PersonalTokensElement } from './personal-tokens-element.js';
import { ProfileElement } from './profile-element.js';
import { SessionsElement } from './sessions-element.js';
import { TrustedBrowsersElement } from './trusted-browsers-element.js';

export { showDialog } from '../kit/dialog.js';

define('ailita-profile', ProfileElement);
define('ailita-email-change', EmailChangeElement);
define('ailita-email-restore', EmailRestoreElement);
define('ailita-password', PasswordElement);
define('ailita-factors', FactorsElement);
define('ailita-trusted-browsers', TrustedBrowsersElement);
define('ailita-sessions', SessionsElement);
define('ailita-personal-tokens', PersonalTokensElement);
define('ailita-data-export', DataExportElement);
define('ailita-delete-account', DeleteAccountElement);
define('ailita-console', ConsoleElement);
