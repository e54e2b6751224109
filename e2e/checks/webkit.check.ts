import { testModals } from '../testing/engines/modal-suite.js';
import { test } from '../testing/engines/webkit.js';

testModals(test);
