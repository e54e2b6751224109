import { define } from '../../kit/define.js';
import { PasskeysElement } from './passkeys-element.js';

define('ailita-passkeys', PasskeysElement);
