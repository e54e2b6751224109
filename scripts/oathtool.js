import { findOnPath, installDebianPackages } from './browser.js';

/** An independent implementation of TOTP for the tests to agree with. Where it cannot be installed, its test says what is missing. */
export function ensureOathtool() {
  if (!findOnPath('oathtool')) {
    installDebianPackages('oathtool');
  }
}
