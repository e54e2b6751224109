import { define } from '../kit/define.js';
import { ChallengeElement } from './challenge-element.js';
import { AdminSetupElement, ForgotPasswordElement, LoginElement, SignupElement } from './login-element.js';

define('ailita-challenge', ChallengeElement);
define('ailita-login', LoginElement);
define('ailita-signup', SignupElement);
define('ailita-forgot-password', ForgotPasswordElement);
define('ailita-admin-setup', AdminSetupElement);
