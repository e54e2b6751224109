import { define } from '../kit/define.js';
import { ChallengeElement } from './challenge-element.js';
import { ChallengeViewElement } from './challenge-view-element.js';
import { FactorSetupElement } from './factor-setup-element.js';

define('ailita-challenge', ChallengeElement);
define('ailita-challenge-view', ChallengeViewElement);
define('ailita-factor-setup', FactorSetupElement);
