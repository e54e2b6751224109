import { define } from '../kit/define.js';
import { GuardElement } from './guard-element.js';
import { InstallElement } from './install-element.js';
import { UserButtonElement } from './user-button-element.js';

define('ailita-guard', GuardElement);
define('ailita-install', InstallElement);
define('ailita-user-button', UserButtonElement);
