/** Ends a run with the same line as `npm test`. */
export default class TotalsReporter {
  #tests = [];

  onBegin(_config, suite) {
    this.#tests = suite.allTests();
  }

  onEnd({ status }) {
    const passed = this.#tests.filter((test) => test.outcome() === 'expected').length;

    // A run that broke outside any test has failed too.
    const failed = this.#tests.length - passed || (status === 'passed' ? 0 : 1);

    console.log(`\n${passed} passed, ${failed} failed`);
  }
}
