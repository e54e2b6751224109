import { property } from 'lit/decorators.js';
import type { LoginView } from '../../contract/browser.js';
import type { Screen } from '../kit/card-element.js';
import { define } from '../kit/define.js';
import './font-samples.js';
import { InvitationElement } from './invitation-element.js';
import { LoginElement } from './login-element.js';
import { adminSetupScreen } from './screens/new-account.js';
import type { ScreenContext } from './screens/screen-context.js';

export { showLogin as showDialog } from './modal.js';

/** The login element, starting at sign-up. */
class SignupElement extends LoginElement {
  override view: LoginView = 'signup';
}

/** The login element, starting at password reset. */
class ForgotPasswordElement extends LoginElement {
  override view: LoginView = 'forgot-password';
}

/** Creates the tenant's first admin. It fires the same events as the login element. */
class AdminSetupElement extends LoginElement {
  /** The secret from the set-up link. */
  @property() token = '';

  protected override firstScreen(context: ScreenContext): Screen {
    return adminSetupScreen(context, this.token);
  }
}

define('ailita-login', LoginElement);
define('ailita-signup', SignupElement);
define('ailita-forgot-password', ForgotPasswordElement);
define('ailita-admin-setup', AdminSetupElement);
define('ailita-invitation', InvitationElement);
