import './passkey/passkey-console.js';
import type { PasswordChangePart } from './password-change-part.js';
import { totpPasswordChange } from './totp/totp-console.js';

// What the built-in factors add to the console. Importing a factor's part defines its own elements.
// This list is apart from browser-factors.ts, which every sign-in loads, so that only the console pays for it.

export const PASSWORD_CHANGE_PARTS: PasswordChangePart[] = [totpPasswordChange];
